module HologramIslands
  # Copies a request with its session, cookies and Warden, so that asking who is signed in changes none of them.
  module DetachedRequest
    NOT_SHARED = %w[rack.session rack.session.options action_dispatch.cookies action_dispatch.request.flash_hash].freeze

    # A session store that holds one session and saves nothing.
    Store = Struct.new(:id, :data) do
      def extract_session_id(_request)
        id
      end

      def session_exists?(_request)
        true
      end

      def load_session(_request)
        [id, data]
      end

      def delete_session(*)
        self.data = {}
        self.id = nil
      end
    end

    def self.of(request)
      env = request.env.reject { |key, _| NOT_SHARED.include?(key) || key.start_with?("hologram_islands.") }
      # Devise would count the question as a sign-in, or as activity.
      env["devise.skip_trackable"] = true
      env["warden"] &&= Warden::Proxy.new(env, env["warden"].manager)
      ActionDispatch::Request.new(env).tap do |copy|
        ActionDispatch::Request::Session.create(Store.new(request.session.try(:id), SessionCopy.of(request)), copy, {})
        copy.cookie_jar = ActionDispatch::Cookies::CookieJar.build(copy, request.cookie_jar.to_hash)
      end
    end
  end
end
