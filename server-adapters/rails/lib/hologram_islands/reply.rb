module HologramIslands
  # Builds Rack replies in the protocol's shape.
  module Reply
    PROTOCOL = 2

    # Rack 2 and Rack 3 spell header names differently, and each has a hash that hides it.
    def self.headers(values = {})
      (defined?(Rack::Headers) ? Rack::Headers : Rack::Utils::HeaderHash).new.merge(values)
    end

    def self.json(status, value, extra_headers = {})
      fixed = { "Content-Type" => "application/json; charset=utf-8", "Cache-Control" => "no-store",
                "X-Holo-Protocol" => PROTOCOL.to_s }
      [status, headers(extra_headers).merge(fixed), [JSON.generate(Codec.encode(value), max_nesting: false)]]
    end

    def self.add_cookies(headers, lines)
      return if lines.blank?

      all = [*headers["Set-Cookie"], *lines]
      headers["Set-Cookie"] = defined?(Rack::Headers) ? all : all.join("\n")
    end
  end

  # Ends a request with one of the protocol's errors.
  class Refusal < StandardError
    attr_reader :status
    # The id of the durable command whose own filters or action refused it.
    attr_accessor :receipt

    def self.halted(status, headers: {})
      new(status, "halted", "The server ended the request with status #{status}.", headers: headers)
    end

    def self.not_handled
      new(424, "not_handled", "A filter answered in place of the command, which did not run.")
    end

    def self.server_error
      new(500, "server_error", "The request failed. The server's log has the cause.")
    end

    def initialize(status, code, message, headers: {}, **details)
      super(message)
      @status = status
      @headers = headers
      @error = { code: code, message: message, **details }
    end

    def code
      @error[:code]
    end

    def reply
      Reply.json(@status, { error: @error, receipt: receipt }.compact, @headers)
    end
  end

  # The refusal for a reply that is no error by its status, yet did not come from the command.
  class Interception < Refusal; end
end
