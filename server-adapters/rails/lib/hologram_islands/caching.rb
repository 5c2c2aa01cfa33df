module HologramIslands
  # A shared cache gives what it stored to every visitor, cookies included.
  module Caching
    # Set for a client file, which is the same for everyone.
    PUBLIC = "hologram_islands.public".freeze
    # Set for a page with an island that was rendered for its visitor.
    PERSONAL = "hologram_islands.personal".freeze

    # The outermost middleware, since any other may add a cookie: a session with `expire_after` always does.
    class PublicFiles
      def initialize(app)
        @app = app
      end

      def call(env)
        status, headers, body = @app.call(env)
        [status, env[PUBLIC] ? Reply.headers(headers).tap { |all| all.delete("Set-Cookie") } : headers, body]
      end
    end

    # The innermost middleware, so that Rack::Cache obeys it too.
    class PersonalPages
      FOR_SHARED_CACHES = %w[public private s-maxage proxy-revalidate].freeze
      # A CDN obeys these in place of Cache-Control.
      CDN_HEADERS = %w[CDN-Cache-Control Surrogate-Control].freeze
      RAILS_DEFAULT = "max-age=0, must-revalidate".freeze

      def initialize(app)
        @app = app
      end

      def call(env)
        status, headers, body = @app.call(env)
        [status, env[PERSONAL] ? make_private(Reply.headers(headers)) : headers, body]
      end

      private

      def make_private(headers)
        directives = (headers["Cache-Control"].presence || RAILS_DEFAULT).split(",").map(&:strip)
        kept = directives.reject { |directive| directive.downcase.start_with?(*FOR_SHARED_CACHES) }
        CDN_HEADERS.each { |name| headers.delete(name) }
        headers.merge("Cache-Control" => ["private", *kept].join(", "))
      end
    end
  end
end
