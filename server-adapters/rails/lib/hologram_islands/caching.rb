module HologramIslands
  # A shared cache gives what it stored to every visitor, cookies included.
  module Caching
    # Set for a client file, which is the same for everyone.
    PUBLIC = "hologram_islands.public".freeze
    # Set for a page with an island that was rendered for its visitor.
    PERSONAL = "hologram_islands.personal".freeze
    FOR_SHARED_CACHES = %w[public private s-maxage proxy-revalidate].freeze
    # A CDN obeys these in place of Cache-Control.
    CDN_HEADERS = %w[CDN-Cache-Control Surrogate-Control].freeze
    RAILS_DEFAULT = "max-age=0, must-revalidate".freeze

    class << self
      def make_private(headers)
        directives = (headers["Cache-Control"].presence || RAILS_DEFAULT).split(",").map(&:strip)
        kept = directives.reject { |directive| directive.downcase.start_with?(*FOR_SHARED_CACHES) }
        CDN_HEADERS.each { |name| headers.delete(name) }
        headers["Cache-Control"] = ["private", *kept].join(", ")
      end

      def private?(headers)
        directives = headers["Cache-Control"].to_s.downcase.split(",").map(&:strip)
        (directives & %w[private no-store]).any? && directives.none? { |each| each.start_with?("public", "s-maxage") } &&
          CDN_HEADERS.none? { |name| headers[name] }
      end

      # Rails' middleware makes a page private if its controller has said nothing.
      def may_be_private?(headers)
        headers["Cache-Control"].blank? || private?(headers)
      end
    end
  end
end
