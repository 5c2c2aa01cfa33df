module HologramIslands
  # Reads a session on the quiet. Rails sends the cookie again for one that was loaded, even with a public page.
  module SessionCopy
    def self.of(request)
      request.session.dup.to_hash.deep_dup
    end

    # For a request that a page makes by itself. A session cookie in its reply would prolong the login, or undo a
    # sign-out that it overtook. Warden asks for a new id when it has just signed somebody in, and that is kept.
    def self.leave_idle(request)
      leave_unsaved(request) unless request.session_options[:renew]
    end

    # Rack obeys `renew` and `drop` even when it is told to skip.
    def self.leave_unsaved(request)
      { skip: true, renew: false, drop: false }.each { |option, value| request.session_options[option] = value }
    end
  end
end
