module HologramIslands
  module Tooling
    # Rails loads this file for the engine.
    module Tasks
      extend Rake::DSL

      def self.define(name, *parameters)
        task(name, parameters => :environment) do |_task, arguments|
          yield(*arguments.to_a)
        rescue Error => e
          abort "[hologram] #{e.message}"
        end
      end

      # Node stops when a pipe on its input closes. Only Puma's plugins mean that, and they say "attached".
      def self.become(command, attached)
        exec(*command, chdir: Rails.root.to_s, in: attached ? :in : File::NULL)
      end

      namespace :hologram do
        desc "Build the islands for production"
        define(:build) { Build.run }

        desc "Build the islands for development, and again on every change"
        define(:watch, :attached) { |attached| become(Build.watch_command, attached) }

        desc "Remove the built islands"
        define(:clobber) { [Build, AssetHostCopy].each(&:clobber) }

        desc "Run the Node sidecar"
        define(:sidecar, :attached) do |attached|
          exit Supervisor::NOT_WANTED if attached && !SidecarProcess.local?
          become(SidecarProcess.command, attached)
        end

        desc "Exit with 0 if the Node sidecar is healthy"
        define("sidecar:check") { SidecarProcess.check }

        define("assets:precompile") do
          next unless Build.enabled?

          Rake::Task["hologram:build"].invoke if ENV["HOLOGRAM_SKIP_BUILD"].blank?
          AssetHostCopy.write
        end

        define("assets:clobber") { Rake::Task["hologram:clobber"].invoke if Build.enabled? }
      end

      # With no asset pipeline, these lines are what defines the two tasks.
      task "assets:precompile" => "hologram:assets:precompile"
      task "assets:clobber" => "hologram:assets:clobber"
    end
  end
end
