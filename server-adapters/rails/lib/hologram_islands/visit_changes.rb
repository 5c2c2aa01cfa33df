module HologramIslands
  # Notes what a controller does to the session and the cookies, so that it can be done for another request.
  class VisitChanges
    # `after` is nil for a deletion. `options` are a cookie's.
    Change = Struct.new(:store, :key, :before, :after, :options)

    # Signed, encrypted and permanent cookies all end up in these two methods.
    module CookieWrites
      def hologram_writes
        @hologram_writes ||= {}
      end

      def []=(name, options)
        super
        hologram_writes[name.to_s] = options.is_a?(Hash) ? options.dup : { value: options }
      end

      def delete(name, options = {})
        super.tap { hologram_writes[name.to_s] = options.dup }
      end
    end

    # What has been changed since by something else is newer, and stays.
    def self.apply(request, changes)
      changes.each do |change|
        next request.session_options[:renew] = true if change.store == :session_id

        store = change.store == :session ? request.session : request.cookie_jar
        next unless store[change.key] == change.before

        if change.after.nil?
          store.delete(change.key, *[change.options].compact)
        else
          store[change.key] = change.options || change.after
        end
      end
    end

    def initialize(request)
      @request = request
      @session = SessionCopy.of(request)
      @session_id = request.session.try(:id)&.to_s
      @jar = request.cookie_jar.extend(CookieWrites)
      @cookies = @jar.to_hash
    end

    def to_a
      # A request with a bad CSRF token may be given a blank session and jar, which nothing saves.
      return [] if @request.session_options[:skip] || !@request.cookie_jar.equal?(@jar)

      session_changes + cookie_changes + (renewed? ? [Change.new(:session_id)] : [])
    end

    # Those that begin something, such as a guest's id, and so prolong nothing.
    def additions
      changes = to_a.select { |change| change.before.nil? }
      changes.all? { |change| change.store == :session_id } ? [] : changes
    end

    private

    def session_changes
      now = SessionCopy.of(@request)
      keys = (@session.keys | now.keys) - ["session_id"]
      keys.filter_map { |key| Change.new(:session, key, @session[key], now[key]) if @session[key] != now[key] }
    end

    def cookie_changes
      @jar.hologram_writes.map { |name, options| Change.new(:cookies, name, @cookies[name], @jar[name], options) }
    end

    def renewed?
      @request.session_options[:renew] || (@session_id && @session_id != @request.session.id.to_s)
    end
  end
end
