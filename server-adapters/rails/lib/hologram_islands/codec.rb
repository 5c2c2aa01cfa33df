module HologramIslands
  # Converts between Ruby values and JSON data with the protocol's tagged values.
  module Codec
    TAG = "$holo".freeze
    MAX_NESTING = 100
    # Arithmetic on an integer, and printing it, cost more than its length.
    MAX_DIGITS = 10_000
    SAFE_INTEGERS = (-(2**53 - 1)..(2**53 - 1)).freeze
    NUMBERS = { "NaN" => Float::NAN, "Infinity" => Float::INFINITY, "-Infinity" => -Float::INFINITY }.freeze

    class << self
      def encode(value)
        case value
        when nil, true, false, String then value
        when Integer then SAFE_INTEGERS.cover?(value) ? value : tagged("bigint", value.to_s)
        when Float then value.finite? ? value : tagged("number", value.to_s)
        when Time, DateTime, ActiveSupport::TimeWithZone then tagged("date", value.to_time.getutc.iso8601(3))
        when Array then value.map { |item| encode(item) }
        when Set then tagged("set", encode(value.to_a))
        when Hash then encode_hash(value)
        when ActionController::Parameters then encode_hash(value.to_unsafe_h)
        else encode(value.as_json)
        end
      end

      # Reads a visitor's JSON. `files` are what the values tagged "file" stand for.
      def parse(json, files)
        decode(JSON.parse(text(json.dup.force_encoding(Encoding::UTF_8)), max_nesting: MAX_NESTING), files)
      rescue JSON::NestingError
        raise Refusal.new(400, "too_deep", "Values may nest #{MAX_NESTING} levels deep.")
      rescue JSON::ParserError, ArgumentError, TypeError, KeyError, RangeError
        raise Refusal.new(400, "malformed_json", "The body is not JSON, or a tagged value cannot be read.")
      end

      private

      def tagged(tag, value)
        { TAG => tag, "value" => value }
      end

      def encode_hash(hash)
        return tagged("map", encode(hash.to_a)) unless hash.keys.all? { |key| key.is_a?(String) || key.is_a?(Symbol) }

        object = hash.to_h { |key, item| [key.to_s, encode(item)] }
        object.key?(TAG) ? tagged("object", object.to_a) : object
      end

      def decode(value, files)
        case value
        when String then text(value)
        when Array then value.map { |item| decode(item, files) }
        when Hash
          object = safe_hash(value.map { |key, item| [text(key), decode(item, files)] })
          object.key?(TAG) ? revive(object[TAG], object["value"], files) : object
        else value
        end
      end

      def revive(tag, value, files)
        case tag
        when "date" then Time.iso8601(expect(/\A.{1,64}\z/, value))
        when "bigint" then integer(expect(/\A-?\d+\z/, value))
        when "number" then NUMBERS.fetch(value)
        when "set" then expect(Array, value).to_set
        when "map", "object" then safe_hash(expect(Array, value))
        when "file"
          files[value] or raise Refusal.new(400, "invalid_request", "A value names a file that the request does not hold.")
        else value
        end
      end

      def integer(digits)
        raise Refusal.new(400, "integer_too_large", "An integer may have #{MAX_DIGITS} characters.") if digits.size > MAX_DIGITS

        Integer(digits, 10)
      end

      def safe_hash(pairs)
        hash = pairs.to_h
        raise Refusal.new(400, "forbidden_key", "No object may have the key __proto__.") if hash.key?("__proto__")

        hash
      end

      def expect(pattern, value)
        pattern === value ? value : raise(TypeError)
      end

      # An escaped lone surrogate parses, and would then break whatever touches the string.
      def text(string)
        string.valid_encoding? ? string : raise(ArgumentError)
      end
    end
  end
end
