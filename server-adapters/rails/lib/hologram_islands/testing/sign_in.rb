module HologramIslands
  # Signs a user in to an integration test's session, with no password.
  module SignIn
    class << self
      def call(test, user)
        # Devise learns its scopes from the routes, which Rails 8 loads late.
        Rails.application.try(:reload_routes_unless_loaded)
        mappings = defined?(::Devise) ? ::Devise.mappings.values : []
        return with_devise(user, mappings) if mappings.any? { |mapping| user.is_a?(mapping.to) }
        return with_generator(test, user) if Logins.defines?(ProxyController, :resume_session) && user.respond_to?(:sessions)

        raise ArgumentError, "`as:` takes a user of Devise or of Rails' authentication generator, not a #{user.class}. " \
                             "For another login, leave it out, and first post to your sign-in route."
      end

      private

      def with_devise(user, mappings)
        Warden.test_mode!
        Warden.on_next_request do |warden|
          # Whoever an earlier call signed in may be of another scope.
          warden.logout(*mappings.map(&:name))
          warden.set_user(user, scope: ::Devise::Mapping.find_scope!(user), event: :authentication)
        end
      end

      def with_generator(test, user)
        jar = ActionDispatch::TestRequest.create.cookie_jar
        jar.signed[:session_id] = user.sessions.create!.id
        test.cookies["session_id"] = jar[:session_id]
      end
    end
  end
end
