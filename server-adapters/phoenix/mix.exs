defmodule HologramIslands.MixProject do
  use Mix.Project

  def project do
    [
      app: :hologram_islands,
      version: "0.2.0",
      elixir: "~> 1.14",
      description: "Hologram islands in Phoenix and LiveView",
      deps: if(registry?(), do: deps(), else: [])
    ]
  end

  def application,
    do: [mod: {HologramIslands.Application, []}, extra_applications: [:logger, :crypto]]

  defp deps do
    [
      {:plug, "~> 1.15", optional: true},
      {:phoenix_live_view, "~> 1.0", optional: true},
      {:telemetry, "~> 1.0", optional: true}
    ]
  end

  # Without Hex or a stand-in for it, Mix cannot read even an optional dependency.
  defp registry?,
    do: Code.ensure_loaded?(Hex) or Mix.SCM.available() -- [Mix.SCM.Git, Mix.SCM.Path] != []
end
