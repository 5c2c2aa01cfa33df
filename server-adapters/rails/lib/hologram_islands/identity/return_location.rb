module HologramIslands
  # Login guards note the URL that they turned away, to go back to it after signing in. Ours are no pages.
  module ReturnLocation
    def self.guard(request)
      before = SessionCopy.of(request)
      begin
        yield
      ensure
        SessionCopy.of(request).each do |key, value|
          next unless value != before[key] && value.is_a?(String) && [request.url, request.fullpath, request.path].include?(value)

          before.key?(key) ? request.session[key] = before[key] : request.session.delete(key)
        end
      end
    end
  end
end
