require "puma/plugin"
require_relative "../../hologram_islands/tooling/supervisor"

module HologramIslands
  # `plugin :hologram_watch` rebuilds the islands on each change, in development.
  Puma::Plugin.create do
    def start(launcher)
      return unless launcher.options[:environment].to_s == "development"

      supervisor = Tooling::Supervisor.new(launcher, "hologram:watch") { Tooling::Build.watch_command }
      in_background { supervisor.run }
    end
  end
end
