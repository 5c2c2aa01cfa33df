module HologramIslands
  # Writes and checks the header `x-holo-host`, a JWT that only Rails and the sidecar can make.
  module Signature
    AUDIENCE = "hologram-islands".freeze
    LIFETIME = 60
    LONGEST_LIFETIME = 300

    class << self
      def sign(scope, visitor)
        claims = { aud: AUDIENCE, exp: Time.now.to_i + LIFETIME, scope: scope, locals: visitor.locals, user: visitor.user }.compact
        signed = [{ alg: "HS256", typ: "JWT" }, claims].map { |part| base64url(JSON.generate(part)) }.join(".")
        "#{signed}.#{mac(HologramIslands.secrets.first, signed)}"
      end

      # Whether Node forwarded this request. The token has no say in the algorithm.
      def forwarded?(request)
        token = request.get_header("HTTP_X_HOLO_HOST")&.b
        return false if token.blank?

        signed, _, signature = token.rpartition(".")
        return false if HologramIslands.secrets.none? { |secret| ActiveSupport::SecurityUtils.secure_compare(mac(secret, signed), signature) }

        claims = JSON.parse(signed.split(".").last.tr("-_", "+/").unpack1("m"))
        claims["aud"] == AUDIENCE && claims["scope"] == "forward" &&
          (1..LONGEST_LIFETIME).cover?(claims["exp"].to_i - Time.now.to_i)
      end

      private

      def mac(secret, signed)
        base64url(OpenSSL::HMAC.digest("SHA256", secret, signed))
      end

      def base64url(bytes)
        [bytes].pack("m0").tr("+/", "-_").delete("=")
      end
    end
  end
end
