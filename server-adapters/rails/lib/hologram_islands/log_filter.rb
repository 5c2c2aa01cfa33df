module HologramIslands
  # Applies the application's `filter_parameters` to a command's params, or to an island's props.
  class LogFilter
    MASK = ActiveSupport::ParameterFilter::FILTERED
    # Shorter values would match all over a backtrace.
    SHORTEST_SECRET = 4

    # Rails' filter looks into hashes and arrays only, and never into a key.
    def self.plain(value)
      case value
      when Array, Set then value.map { |item| plain(item) }
      when ActionController::Parameters then plain(value.to_unsafe_h)
      when Hash
        value.each_with_index.to_h { |(key, item), index| [key.is_a?(Enumerable) ? "(key #{index})" : key.to_s, plain(item)] }
      when nil, true, false, String, Numeric, Time, ActionDispatch::Http::UploadedFile then value
      else plain(value.as_json)
      end
    end

    def initialize(request, values)
      @filters = request&.get_header("action_dispatch.parameter_filter") || Rails.application.config.filter_parameters
      @values = LogFilter.plain(values)
    end

    def filtered
      @filtered ||= ActiveSupport::ParameterFilter.new(@filters).filter(@values)
    end

    # An error's message may quote the value that it was about.
    def scrub(text)
      secrets = hidden(@values, filtered).select { |secret| secret.size >= SHORTEST_SECRET }
      spellings = secrets.flat_map { |secret| [secret, secret.inspect[1..-2], JSON.generate(secret)[1..-2]] }.uniq
      spellings.sort_by { |spelling| -spelling.size }.reduce(text.dup.force_encoding(Encoding::UTF_8).scrub) do |clean, spelling|
        clean.gsub(spelling, MASK)
      end
    end

    private

    def hidden(value, shown)
      case value
      when Hash then value.flat_map { |key, item| hidden(item, shown.is_a?(Hash) ? shown[key] : MASK) }
      when Array then value.each_with_index.flat_map { |item, index| hidden(item, shown.is_a?(Array) ? shown[index] : MASK) }
      when String, Numeric then value.to_s == shown.to_s ? [] : [value.to_s]
      else []
      end
    end
  end
end
