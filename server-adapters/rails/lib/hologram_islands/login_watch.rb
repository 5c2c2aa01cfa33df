module HologramIslands
  # Tells whether a controller has left the session and the cookies alone.
  class LoginWatch
    # Deleting what is not there changes nothing, yet it may be a sign-out after the login expired.
    module Writes
      attr_reader :hologram_written
    end

    def self.noting(*names)
      Module.new do
        include Writes

        names.each do |name|
          define_method(name) do |*arguments, &block|
            @hologram_written = true
            super(*arguments, &block)
          end
          ruby2_keywords name
        end
      end
    end

    SESSION_WRITES = noting(:[]=, :store, :update, :merge!, :delete, :clear, :destroy)
    COOKIE_WRITES = noting(:[]=, :delete, :clear)

    # Devise notes the time of each request here. The user is under another key.
    WARDEN_NOTES = /\Awarden\.user\..+\.session\z/.freeze

    def initialize(request)
      @request = request
      @stores = [request.session.extend(SESSION_WRITES), request.cookie_jar.extend(COOKIE_WRITES)]
      @contents = contents
    end

    def untouched?(headers)
      current = [@request.session, @request.cookie_jar]
      @stores.zip(current).all? { |old, now| old.equal?(now) && !old.hologram_written } &&
        headers["Set-Cookie"].blank? && !@contents.nil? && @contents == contents
    end

    private

    # A value may be changed in place. Nil if the session cannot be copied.
    def contents
      session = @request.session.to_hash.reject { |key, _| WARDEN_NOTES.match?(key) }
      Marshal.dump([session, @request.session_options.to_hash.slice(:drop, :renew)])
    rescue TypeError
      nil
    end
  end
end
