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

      def refusal_for(failure)
        Rails.logger.error("[hologram] The sidecar failed: #{failure.class}: #{failure.message}")
        return Refusal.new(504, "sidecar_timeout", "The sidecar did not answer in time.") if failure.is_a?(Timeout::Error)

        Refusal.new(502, "sidecar_unavailable", "The sidecar cannot be reached.")
      end

      # The names of whoever is signed in to the sidecar itself, newest first.
      def owner_names(request, visitor)
        headers = own_headers(request, "proxy", visitor).merge("authorization" => request.authorization).compact
        response = connection(config.proxy_timeout).get("/hologram/owner", headers)
        reply = Hash.try_convert(JSON.parse(response.body.to_s)) if response.code == "200"
        raise Net::HTTPBadResponse, "`owner` answered #{response.code}, with no name" unless reply && reply["owner"].is_a?(String)

        [reply["owner"], *reply["former"]]
      rescue JSON::ParserError, *FAILURES => e
        raise refusal_for(e)
      end

      # The sidecar's reply as a hash, or nil. One wait is all that a page can afford, so a failure is remembered.
      def render(controller, island)
        request = controller.request
        return if request.get_header("hologram_islands.sidecar_failed")

        response = post_island(request, JSON.generate(Codec.encode(island)), Identity.visitor_of_page(controller))
        return unless response

        Reply.add_cookies(controller.response.headers, response.get_fields("set-cookie"))
        reply = JSON.parse(response.body.to_s)
        # Only the sidecar can know that an island made no use of the visitor's cookies and locals.
        request.set_header(Caching::PERSONAL, true) if reply["personal"] != false || response["set-cookie"]
        return reply if reply["html"]

        log("<#{island[:component]}> was refused: #{LogFilter.new(request, island[:props] || {}).scrub(JSON.generate(reply["error"]))}")
      rescue JSON::ParserError
        log("the sidecar's reply is not JSON")
      end

      private

      def config
        HologramIslands.config
      end

      # For a request that Rails makes on a visitor's behalf.
      def own_headers(request, scope, visitor)
        forwarded_headers(request).merge("cookie" => request.get_header("HTTP_COOKIE"),
                                         "x-holo-host" => Signature.sign(scope, visitor)).compact
      end

      def post_island(request, json, visitor)
        headers = own_headers(request, "render", visitor).merge("content-type" => "application/json")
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
