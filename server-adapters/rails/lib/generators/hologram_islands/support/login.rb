module HologramIslands
  module Generators
    # The application's login, as Ruby for generated files: who is signed in, their name, and how a test signs in.
    Login = Struct.new(:user, :name, :test_helper, :sign_in, keyword_init: true) do
      def self.detect
        devise || rails_authentication || own || new
      end

      def self.devise
        return unless defined?(::Devise)

        # Devise learns its models from the routes, which Rails 8 loads late.
        Rails.application.try(:reload_routes_unless_loaded)
        mapping = ::Devise.mappings[:user] || ::Devise.mappings.values.first or return
        keys = mapping.to.authentication_keys
        key = Array(keys.try(:keys) || keys).first
        values = [key, :email].uniq.map { |field| "#{field}: \"islander#{"@example.com" if field == :email}\"" }
        values << "confirmed_at: Time.current" if mapping.to.devise_modules.include?(:confirmable)
        values << 'password: "a long password"'
        new(user: "current_#{mapping.name}", name: key, test_helper: "Devise::Test::IntegrationHelpers",
            sign_in: ["sign_in #{mapping.class_name}.create!(#{values.join(", ")}), scope: :#{mapping.name}"])
      end

      def self.rails_authentication
        concern = Rails.root.join("app/controllers/concerns/authentication.rb")
        return unless concern.file? && concern.binread.include?("Current.session")

        new(user: "Current.user", name: "email_address",
            sign_in: ['login = { email_address: "islander@example.com", password: "a long password" }',
                      "User.create!(login)", "post session_path, params: login"])
      end

      def self.own
        files = Rails.root.glob("app/controllers/{application_controller,concerns/*}.rb")
        return if files.none? { |file| file.binread.match?(/^\s*def current_user\b(?!\?)/) }

        new(user: "current_user", name: "to_param")
      end
    end

    private_constant :Login
  end
end
