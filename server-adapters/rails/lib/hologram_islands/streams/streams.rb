module HologramIslands
  # This process's open event streams. Each takes its socket from the server, by Rack's hijack, and so frees the
  # request's thread.
  module Streams
    STREAM = "hologram_islands.stream".freeze
    MOST = 2000
    # Seconds between looks for browsers that have gone.
    TICK = 0.25
    LOCK = Mutex.new
    OPEN = Set.new

    class << self
      def open(request, upstream)
        stream = Stream.new(upstream)
        admit(stream, limit(request.env))
        status, headers = stream.start
        request.set_header(STREAM, stream) if status == 200 && hijackable?(request.env)
        reply = [status, headers, stream]
      ensure
        stream.stop unless reply
      end

      # Gives the reply for the server, which ignores it once its socket has been taken.
      def hand_over(env, status, headers, body)
        # Some middleware has put a reply of its own in the stream's place, or is recoding it.
        is_plain = status == 200 && headers["Content-Type"].to_s.start_with?("text/event-stream") && !headers["Content-Encoding"]
        socket = is_plain && hijack(env)
        return [status, headers, body] unless socket

        env[STREAM].send_to(socket, head(headers))
        body.try(:close)
        [status, headers, []]
      end

      def forget(stream)
        LOCK.synchronize { OPEN.delete(stream) }
      end

      private

      def config
        HologramIslands.config
      end

      def hijackable?(env)
        env["rack.hijack"].respond_to?(:call)
      end

      def hijack(env)
        socket = env["rack.hijack"].call
        env["rack.hijack_io"] || socket
      rescue NotImplementedError
        nil
      end

      # The stream ends when the connection does, so it needs no framing.
      def head(headers)
        fields = headers.reject { |name, _| /\A(rack\.|(connection|content-length|transfer-encoding)\z)/i.match?(name) }
        lines = fields.flat_map { |name, values| Array(values).join("\n").split(/[\r\n]+/).map { |value| "#{name}: #{value}".b } }
        ["HTTP/1.1 200 OK", *lines, "connection: close", "", ""].join("\r\n")
      end

      # Streams must leave the site some file descriptors, of which each takes two, or some threads.
      def limit(env)
        return config.max_streams if config.max_streams
        return [Process.getrlimit(:NOFILE).first / 4, MOST].min if hijackable?(env) || Fiber.try(:scheduler)

        Notices.once("This server has no rack.hijack, so each event stream holds one of its threads, and only half of " \
                     "RAILS_MAX_THREADS may. Use Puma, or set config.hologram.max_streams.")
        ENV.fetch("RAILS_MAX_THREADS", 3).to_i / 2
      end

      def admit(stream, limit)
        is_admitted = LOCK.synchronize do
          # No thread survives a fork.
          @watcher = Thread.new { watch } unless @watcher&.alive?
          OPEN.size < limit && OPEN.add(stream)
        end
        return if is_admitted

        Notices.once("A process has #{limit} open event streams, and refuses more. config.hologram.max_streams sets the limit.")
        raise Refusal.new(503, "too_many_streams", "The server has too many open streams.", headers: { "Retry-After" => "5" })
      end

      def watch
        Thread.current.name = "hologram streams"
        loop do
          sleep TICK
          streams = LOCK.synchronize { OPEN.empty? ? (@watcher = nil) : OPEN.to_a } or break
          (streams.select { |stream| stream.lost?(config.proxy_timeout) } | hung_up(streams)).each(&:stop)
        end
      end

      # A browser sends nothing after its request, so a socket with something to read has been closed.
      def hung_up(streams)
        by_socket = streams.select(&:socket).index_by { |stream| stream.socket.to_io }
        readable, = IO.select(by_socket.keys, nil, nil, 0)
        by_socket.values_at(*readable)
      rescue IOError, Errno::EBADF
        by_socket.select { |socket, _| socket.closed? }.values
      end
    end
  end
end
