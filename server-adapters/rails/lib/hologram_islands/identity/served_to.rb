module HologramIslands
  # Tells a page whom it was made for, in `Server-Timing`, so that it can store commands before `owner` has answered.
  module ServedTo
    # Set by the view helpers.
    HAS_ISLANDS = "hologram_islands.has_islands".freeze
    ENTRY = "hologram_islands.served_to".freeze

    class << self
      # For the innermost middleware, which has the session.
      def note(env, status, headers)
        return unless env[HAS_ISLANDS] ? html?(headers["Content-Type"]) : status == 304 && html?(env["HTTP_ACCEPT"])
        return unless Identity.enabled? && Manifest.current&.queues? && Caching.may_be_private?(headers)

        env[ENTRY] = entry(ActionDispatch::Request.new(env))
      end

      # For the outermost, which has the last word on caching.
      def announce(env, headers)
        headers["Server-Timing"] = [*headers["Server-Timing"], env[ENTRY]].join(", ") if Caching.private?(headers)
      end

      private

      def html?(types)
        types.to_s.start_with?("text/html")
      end

      # An entry with no name still replaces the one in the browser's copy, when that is revalidated.
      def entry(request)
        user = Identity.new(request).user
        # The sidecar may know somebody.
        return "holo-owner" if user.nil? && HologramIslands.config.sidecar

        %(holo-owner;desc="#{Owners.names_of(user).first.presence || "nobody"}")
      rescue StandardError
        # The page then asks the route `owner`, which logs the cause.
        "holo-owner"
      end
    end
  end
end
