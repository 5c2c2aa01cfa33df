module HologramIslands
  # A command's reply, for a test. Its hashes take strings or symbols as keys, and hold Ruby values.
  class CommandResult
    # `exception` is what the command raised, if it did.
    attr_reader :status, :exception

    def initialize(status, reply, exception)
      @status = status
      @reply = reply.with_indifferent_access
      @exception = exception
    end

    def success?
      error.nil?
    end

    def state
      @reply.fetch(:state, {})
    end

    # Each has `name`, and may have `params`, `target` and `delay`.
    def actions
      @reply.fetch(:actions, [])
    end

    # Where the browser would go.
    def page
      @reply[:page] || error&.[](:page)
    end

    # It has `code` and `message`, and perhaps `issues`.
    def error
      @reply[:error]
    end

    def failed_with?(code = nil, details = {})
      details.assert_valid_keys(:status, :issues)
      return false if success?

      [nil, error[:code]].include?(code&.to_s) && [nil, status].include?(Rack::Utils.status_code(details[:status]).nonzero?) &&
        details[:issues].to_h.all? { |field, messages| Array(messages).all? { |message| issue?(field, message) } }
    end

    def pushed_state?(expected)
      success? && holds?(state, expected)
    end

    def put_action?(name, params = {})
      actions.any? { |action| action[:name] == name.to_s && holds?(action.fetch(:params, {}), params) }
    end

    def to_s
      cause = exception && "\nIt raised #{exception.full_message(highlight: false).lines.first(6).join}"
      "it answered #{status} #{@reply.slice(:state, :actions, :page, :error).inspect}#{cause}"
    end

    private

    def issue?(field, message)
      error.fetch(:issues, []).any? { |issue| issue[:path].join(".") == field.to_s && matches?(message, issue[:message]) }
    end

    def holds?(actual, expected)
      expected.all? { |key, value| actual.key?(key) && matches?(value, actual[key]) }
    end

    # A pattern or an RSpec matcher may stand for a value. A symbol, a time or a record is compared as it is sent.
    def matches?(expected, actual)
      return expected === actual if expected.is_a?(Regexp) || expected.is_a?(Module) || expected.respond_to?(:matches?)

      sent = Codec.parse(JSON.generate([Codec.encode(expected)]), {})
      { value: sent.first }.with_indifferent_access[:value] == actual
    end
  end
end
