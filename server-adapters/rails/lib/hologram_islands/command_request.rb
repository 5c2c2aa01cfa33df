module HologramIslands
  # A request to run a command. Making one raises the refusals that the protocol asks of every backend.
  class CommandRequest
    attr_reader :component, :name, :params, :cid, :id, :owner, :raw, :json

    def initialize(request, any_origin: false)
      @request = request
      Origins.refuse(request, "POST", any_origin: any_origin)
      body = read_body
      read_protocol(body) if body.is_a?(Hash)
      @component, @name, @params, @cid = body.values_at("component", "name", "params", "cid") if body.is_a?(Hash)
      @id = body["id"] if body.is_a?(Hash) && body["id"].is_a?(String)
      @params = {} if @params.nil?
      return if @component.is_a?(String) && @name.is_a?(String) && @params.is_a?(Hash)

      raise Refusal.new(400, "invalid_request", 'A command has the strings "component" and "name", and the object "params".')
    end

    def durable?
      !owner.nil?
    end

    # Whether the browser keeps the command until an answer has its id as the receipt.
    def wants_receipt?
      @protocol == 2 && durable?
    end

    def asks_about_login?
      @protocol == 2 && !durable?
    end

    private

    def read_protocol(body)
      @protocol = body["protocol"].nil? ? 1 : body["protocol"]
      @owner = body["owner"]
      return if [1, 2].include?(@protocol)

      raise Refusal.new(409, "unsupported_protocol", "This server speaks versions 1 and 2 of the protocol.")
    end

    def config
      HologramIslands.config
    end

    def read_body
      case Rack::MediaType.type(@request.get_header("CONTENT_TYPE").presence)
      when "application/json" then parse(read(config.max_body) || too_large, {})
      when "multipart/form-data" then read_upload
      else raise Refusal.new(415, "unsupported_media_type", "A command is application/json.")
      end
    end

    def read_upload
      read(config.max_upload) or raise Refusal.new(413, "upload_too_large", "An upload may be #{config.max_upload} bytes.")
      parts = form_parts
      files = parts.select { |_, part| part.is_a?(Hash) && part[:tempfile] }
      too_many_files if files.size > config.max_files
      json = parts["command"]
      raise Refusal.new(400, "malformed_multipart", 'An upload has JSON in the field "command".') unless json.is_a?(String)

      too_large if json.bytesize > config.max_body
      parse(json, files.transform_values { |part| ActionDispatch::Http::UploadedFile.new(part) })
    end

    def parse(json, files)
      @json = json.b
      Codec.parse(json, files)
    end

    def form_parts
      Rack::Request.new(@request.env).POST
    rescue Rack::Multipart::MultipartPartLimitError
      too_many_files
    rescue SystemCallError
      raise
    rescue StandardError
      # Each release of Rack has its own errors for a body that it cannot parse.
      {}
    end

    # Nil if the body is over the limit.
    def read(limit)
      input = @request.get_header("rack.input") || StringIO.new
      input.try(:rewind)
      @raw = input.read(limit + 1).to_s
      input.try(:rewind)
      @raw if @raw.bytesize <= limit
    end

    def too_large
      raise Refusal.new(413, "body_too_large", "A command's JSON may be #{config.max_body} bytes.")
    end

    def too_many_files
      raise Refusal.new(413, "too_many_files", "A command may hold #{config.max_files} files.")
    end
  end
end
