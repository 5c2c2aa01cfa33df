module HologramIslands
  # One event stream from the sidecar, relayed by a thread of its own. It reads no faster than its browser does.
  #
  # Until it is given the browser's socket, it is a Rack body.
  class Stream
    # The sidecar sends a heartbeat every 15 seconds.
    LONGEST_SILENCE = 40

    # The browser's socket, once there is one.
    attr_reader :socket

    def initialize(upstream)
      @upstream = upstream
      @head = Queue.new
      @outlet = Queue.new
    end

    # Gives the sidecar's status and headers.
    def start
      @thread = Thread.new { relay }
      @thread.name = "hologram stream"
      head = @head.pop
      head.is_a?(Array) ? head : raise(head || Refusal.server_error)
    end

    # `head` is the reply's status line and headers.
    def send_to(socket, head)
      @socket = socket
      @outlet << [socket.method(:write), head]
    rescue ClosedQueueError
      release
    end

    def each
      @chunks = SizedQueue.new(1)
      @outlet << [@chunks.method(:push)]
      while (chunk = @chunks.pop)
        yield chunk
      end
    rescue ClosedQueueError
      nil
    end

    def close
      stop unless socket
    end

    def stop
      @thread&.kill
      release
    end

    # Whether it has ended, or has waited too long for its browser to take something.
    def lost?(patience)
      return false unless @thread

      since = @waiting_since
      !@thread.alive? || (!since.nil? && Concurrent.monotonic_time - since > patience)
    end

    private

    def relay
      proxy = Proxy.new
      @head << proxy.start(@upstream, silence: LONGEST_SILENCE)
      write, head = waiting { @outlet.pop }
      return unless write

      waiting { write.call(head) } if head
      proxy.each { |chunk| waiting { write.call(chunk) } }
    rescue StandardError => e
      # Once the head has gone, either end may hang up at any time. The browser connects again.
      @head << e
    ensure
      @head.close
      proxy&.close
      release
    end

    def waiting
      @waiting_since = Concurrent.monotonic_time
      yield
    ensure
      @waiting_since = nil
    end

    # Closing a TLS socket politely would wait for the browser.
    def release
      @outlet.close
      @chunks&.close
      socket&.to_io&.close
    rescue IOError, SystemCallError
      nil
    ensure
      Streams.forget(self)
    end
  end
end
