module HologramIslands
  # Reads a session on the quiet. Rails sends the cookie again for one that was loaded, even with a public page.
  module SessionCopy
    def self.of(request)
      request.session.dup.to_hash.deep_dup
    end

    # Rack obeys `renew` and `drop` even when it is told to skip.
    def self.leave_unsaved(request)
      { skip: true, renew: false, drop: false }.each { |option, value| request.session_options[option] = value }
    end
  end
end
