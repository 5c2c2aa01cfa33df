module HologramIslands
  # Knows the usual logins: Devise, Rails' authentication generator, `current_user` and a session's `user_id`.
  module Logins
    class << self
      # A record or an id. Nil for nobody.
      def signed_in(controller)
        generated_user(controller) || ask(controller, :current_user) || devise_user(controller) ||
          current_attributes.try(:user) || session_user(controller)
      end

      # Whether "nobody" is an answer, as opposed to a login that cannot be seen.
      def recognised?(controller_class)
        devise_scopes.any? || generated?(controller_class) || defines?(controller_class, :current_user)
      end

      # These find the user by themselves. Any other login may rely on a `before_action`.
      def need_no_callbacks?(controller_class)
        devise_scopes.include?(:user) || generated?(controller_class)
      end

      # The generator's `Current.session` outlives a sign-out, and must not be set behind the application's back.
      def afresh(controller_class, &block)
        generated?(controller_class) ? current_attributes.set(session: nil, &block) : yield
      end

      def defines?(controller_class, name)
        controller_class.method_defined?(name) || controller_class.private_method_defined?(name)
      end

      # Devise throws for a login that has timed out, and for an account that is locked.
      def unless_thrown
        catch(:warden) { return yield }
        nil
      end

      private

      def ask(controller, name)
        unless_thrown { controller.send(name) } if controller.respond_to?(name, true)
      end

      def current_attributes
        current = "Current".safe_constantize
        current if current.is_a?(Class) && current < ActiveSupport::CurrentAttributes
      end

      def generated?(controller_class)
        defines?(controller_class, :resume_session) && current_attributes&.method_defined?(:session=)
      end

      def generated_user(controller)
        return unless generated?(controller.class)

        controller.send(:resume_session)
        current_attributes.try(:user) || current_attributes.session.try(:user)
      end

      def devise_scopes
        defined?(::Devise) ? ::Devise.mappings.keys : []
      end

      def devise_user(controller)
        (devise_scopes - [:user]).lazy.filter_map { |scope| ask(controller, :"current_#{scope}") }.first
      end

      # Beside a login of its own, the key may be left over from before a sign-out.
      def session_user(controller)
        controller.session[:user_id] unless recognised?(controller.class)
      end
    end
  end
end
