module HologramIslands
  # Sends a command from an integration test, as a browser would.
  class CommandCall
    def initialize(test, headers)
      @test = test
      @headers = { "Accept" => "*/*" }.merge(headers)
      @files = {}
    end

    def run(command, durable:)
      command = command.merge(params: name_files(command[:params]), protocol: Reply::PROTOCOL, owner: (owner if durable))
      json = JSON.generate(Codec.encode(command.compact)).gsub(/"#{file_mark}(\d+)"/, '{"$holo":"file","value":"\1"}')
      body, headers = @files.empty? ? [json, { "Content-Type" => "application/json" }] : [@files.merge("command" => json), {}]
      @test.post(path("command"), params: body, headers: @headers.merge(headers), env: { Dispatch::TRUSTED => true })
      CommandResult.new(@test.response.status, reply, @test.request.get_header(Dispatch::EXCEPTION))
    end

    private

    def path(route)
      "#{HologramIslands.config.path}/#{route}"
    end

    def owner
      return "" unless Identity.enabled?

      @test.get(path("owner"), headers: @headers)
      reply.fetch("owner") { raise "Could not tell who is signed in: #{@test.response.body}" }
    end

    def reply
      return Codec.parse(@test.response.body, {}) if @test.response.media_type == "application/json"

      raise "Some middleware answered in the gem's place, with #{@test.response.status}: #{@test.response.body.truncate(200)}"
    end

    # The codec would escape a tagged value, so a mark stands for each file until the JSON is written.
    def file_mark
      @file_mark ||= "#{SecureRandom.hex}:"
    end

    def name_files(value)
      case value
      when Rack::Test::UploadedFile then "#{file_mark}#{@files.size}".tap { @files[@files.size.to_s] = value }
      when Hash then value.transform_values { |item| name_files(item) }
      when Array then value.map { |item| name_files(item) }
      else value
      end
    end
  end
end
