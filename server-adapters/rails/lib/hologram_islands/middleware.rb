module HologramIslands
  # What must happen before, or after, all of the application's middleware.
  module Middleware
    # Sees a reply first, so that Rack::Cache obeys it too.
    class Innermost
      def initialize(app)
        @app = app
      end

      def call(env)
        status, headers, body = reply = @app.call(env)
        return reply unless env[Caching::PERSONAL] || env[ServedTo::HAS_ISLANDS] || status == 304

        headers = Reply.headers(headers)
        Caching.make_private(headers) if env[Caching::PERSONAL]
        ServedTo.note(env, status, headers)
        [status, headers, body]
      end
    end

    # Sees a reply last, with the cookies and other headers that any middleware has added.
    class Outermost
      def initialize(app)
        @app = app
      end

      def call(env)
        is_copy = env["PATH_INFO"].to_s.start_with?(ScriptTag::COPIES)
        status, headers, body = reply = @app.call(env)
        return reply unless is_copy || env[Caching::PUBLIC] || env[ServedTo::ENTRY] || env[Streams::STREAM]

        headers = Reply.headers(headers)
        # A session with `expire_after` adds its cookie to every reply.
        headers.delete("Set-Cookie") if env[Caching::PUBLIC]
        # Browsers import modules from another origin only with this, and Rails' static files lack it.
        headers["Access-Control-Allow-Origin"] ||= "*" if is_copy && headers["Content-Type"].to_s.match?(/javascript/)
        ServedTo.announce(env, headers) if env[ServedTo::ENTRY]
        env[Streams::STREAM] ? Streams.hand_over(env, status, headers, body) : [status, headers, body]
      end
    end
  end
end
