module HologramIslands
  # Passes one request to the sidecar. An instance is the reply's Rack body, and yields it as it arrives.
  class Proxy
    HOP_BY_HOP = %w[connection keep-alive proxy-authenticate proxy-authorization te trailer transfer-encoding upgrade].freeze
    # What the sidecar trusts is said by Rails, never by the browser.
    NOT_PASSED = /\A(host|version|expect|forwarded|content-length|x-forwarded-.*|x-holo-host)\z/.freeze

    def self.call(request, route, visitor: nil, body: nil)
      proxy = new
      upstream = proxy.upstream_request(request, route, visitor, body)
      route == "events" && request.get? ? Streams.open(request, upstream) : [*proxy.start(upstream), proxy]
    end

    def upstream_request(request, route, visitor, body)
      headers = request_headers(request)
      headers["x-holo-host"] = Signature.sign("proxy", visitor) if visitor
      path = ["/hologram/#{route}", request.query_string.presence].compact.join("?")
      has_body = %w[POST PUT PATCH].include?(request.method)
      Net::HTTPGenericRequest.new(request.method, has_body, request.method != "HEAD", path, headers).tap do |upstream|
        attach_body(upstream, request, body) if has_body
      end
    end

    # Gives the status and the headers. The body must be read by the same thread, and may pause for `silence` seconds.
    def start(upstream, silence: 0)
      response = send_request(upstream)
      @http.read_timeout = [@http.read_timeout, silence].max
      [response.code.to_i, reply_headers(response)]
    rescue *Sidecar::FAILURES => e
      close
      raise Sidecar.refusal_for(e)
    end

    def each
      while (chunk = @reader.resume)
        yield chunk
      end
    end

    def close
      @http.finish if @http&.started?
    end

    private

    # Net::HTTP streams only inside a block, and Rack wants the headers first: a fiber pauses between the two.
    def send_request(upstream)
      @http = Sidecar.connection(HologramIslands.config.proxy_timeout).start
      @reader = Fiber.new do
        @http.request(upstream) do |response|
          Fiber.yield response
          response.read_body { |chunk| Fiber.yield chunk.dup }
        end
        nil
      end
      @reader.resume
    end

    def attach_body(upstream, request, body)
      input = request.get_header("rack.input")
      return upstream.body = body.to_s if body || input.nil?

      input.try(:rewind)
      upstream.body_stream = input
      length = request.get_header("CONTENT_LENGTH").presence
      length ? upstream["content-length"] = length : upstream["transfer-encoding"] = "chunked"
    end

    def request_headers(request)
      sent = request.env.filter_map do |key, value|
        [key.delete_prefix("HTTP_").downcase.tr("_", "-"), value] if key.start_with?("HTTP_") || key == "CONTENT_TYPE"
      end
      passed = end_to_end(sent.to_h).reject { |name, _| NOT_PASSED.match?(name) }
      # Without an Accept-Encoding, Net::HTTP would ask for gzip and unpack it.
      { "accept-encoding" => "identity" }.merge(passed, Sidecar.forwarded_headers(request))
    end

    def reply_headers(response)
      headers = Reply.headers(end_to_end(response.each_header.to_h).except("set-cookie"))
      Reply.add_cookies(headers, response.get_fields("set-cookie"))
      # Rack::ETag buffers any reply that has no validator.
      headers["Last-Modified"] ||= Time.now.httpdate unless headers["ETag"]
      headers
    end

    def end_to_end(headers)
      headers.except(*HOP_BY_HOP, *headers["connection"].to_s.downcase.split(",").map(&:strip))
    end
  end
end
