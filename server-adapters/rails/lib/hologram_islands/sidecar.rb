module HologramIslands
  # Reaches the Node server at the configured address, and nowhere else.
  module Sidecar
    FAILURES = [Timeout::Error, SystemCallError, IOError, SocketError, OpenSSL::SSL::SSLError,
                Net::HTTPBadResponse, Net::ProtocolError].freeze

    class << self
      def check_settings
        unless config.forward == :all || config.forward.is_a?(Array)
          raise ArgumentError, "config.hologram.forward must be :all or a list."
        end
        unless config.sidecar
          raise ArgumentError, "config.hologram.forward needs config.hologram.sidecar." if config.forward.present?

          return
        end
        raise ArgumentError, "config.hologram.sidecar must be an http(s) URL." unless URI(config.sidecar).is_a?(URI::HTTP)
      end

      def connection(timeout)
        url = URI(config.sidecar)
        # nil: the environment's http_proxy must not see cookies and signatures.
        Net::HTTP.new(url.hostname, url.port, nil).tap do |http|
          http.use_ssl = url.scheme == "https"
          http.open_timeout = http.read_timeout = http.write_timeout = timeout
          http.max_retries = 0
        end
      end

      def forwarded_headers(request)
        { "x-forwarded-proto" => request.scheme, "x-forwarded-host" => request.host_with_port,
          "x-forwarded-for" => request.remote_ip }
      end

      def locals_of(controller)
        (controller.send(:hologram_locals) if controller.respond_to?(:hologram_locals, true)) || {}
      end

      # The sidecar's reply as a hash, or nil. One wait is all that a page can afford, so a failure is remembered.
      def render(controller, island)
        request = controller.request
        return if request.get_header("hologram_islands.sidecar_failed")

        response = post_island(request, JSON.generate(Codec.encode(island)), locals_of(controller))
        return unless response

        Reply.add_cookies(controller.response.headers, response.get_fields("set-cookie"))
        reply = JSON.parse(response.body.to_s)
        # Only the sidecar can know that an island made no use of the visitor's cookies and locals.
        request.set_header(Caching::PERSONAL, true) if reply["personal"] != false || response["set-cookie"]
        reply["html"] ? reply : log("<#{island[:component]}> was refused: #{reply["error"].to_json}")
      rescue JSON::ParserError
        log("the sidecar's reply is not JSON")
      end

      private

      def config
        HologramIslands.config
      end

      def post_island(request, json, locals)
        headers = forwarded_headers(request).merge(
          "content-type" => "application/json",
          "cookie" => request.get_header("HTTP_COOKIE"),
          "x-holo-host" => Signature.sign("render", locals)
        ).compact
        begin
          # Net::HTTP times each read, which a trickling reply would outlast.
          Timeout.timeout(config.render_timeout) { connection(config.render_timeout).post("/hologram/html", json, headers) }
        rescue *FAILURES => e
          request.set_header("hologram_islands.sidecar_failed", true)
          log("#{e.class}: #{e.message}")
        end
      end

      def log(reason)
        Rails.logger.warn("[hologram] Not rendered on the server: #{reason}")
        nil
      end
    end
  end
end
