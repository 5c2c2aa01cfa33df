%w[base dockerfile].each { |name| require_relative "../support/#{name}" }

module HologramIslands
  module Generators
    # Each public method is a step, and finds nothing to do the second time.
    class SidecarGenerator < Base
      desc "Runs Node beside Rails, for commands in TypeScript, rendering on the server, realtime and stores."

      def look_around
        refuse_to_destroy
        raise Tooling::Error, "Run `bin/rails generate hologram_islands:install` first." unless Tooling::Build.enabled?
      end

      def add_settings
        configured = HologramIslands.config.sidecar || read(INITIALIZER).match?(/^[^#\n]*hologram\.sidecar\s*=/)
        append(INITIALIZER) { <<~'RUBY' unless configured }
          # The Node sidecar answers the commands that no controller declares.
          Rails.application.config.hologram.sidecar = ENV.fetch("HOLOGRAM_SIDECAR_URL") do
            "http://127.0.0.1:#{ENV.fetch("HOLOGRAM_SIDECAR_PORT", Rails.env.test? ? 4101 : 4100)}"
          end
          Rails.application.config.hologram.forward = :all
        RUBY
      end

      def run_with_the_server
        configs = puma_configs(%w[development production])
        configs.each do |path|
          append(path) { |text| <<~RUBY unless text.include?("hologram_sidecar") }
            # Run the islands' Node sidecar, and start it again if it ends.
            plugin :hologram_sidecar
          RUBY
        end
        return if configs.any?

        by_hand("There is no config/puma.rb, so run the sidecar beside your server:", "bin/rails hologram:sidecar")
      end

      def keep_node_in_docker
        return unless exist?("Dockerfile")

        dockerfile = Dockerfile.new(read("Dockerfile"))
        insertions = dockerfile.for_sidecar if dockerfile.understood?
        return insert("Dockerfile") { insertions } if insertions

        by_hand("In the Dockerfile, put Node #{Tooling::Node::OLDEST} or later on the PATH of the last stage.")
      end

      def say_what_is_next
        say_what_is_left
        say "\nRestart the server. `bin/rails hologram:sidecar:check` says whether the sidecar is healthy."
      end
    end
  end
end
