require "puma/plugin"
require_relative "../../hologram_islands/tooling/supervisor"

module HologramIslands
  # `plugin :hologram_sidecar` runs the sidecar beside Puma, if its address is on this machine.
  Puma::Plugin.create do
    def start(launcher)
      supervisor = Tooling::Supervisor.new(launcher, "hologram:sidecar") do
        Tooling::SidecarProcess.command if Tooling::SidecarProcess.local?
      end
      in_background { supervisor.run }
    end
  end
end
