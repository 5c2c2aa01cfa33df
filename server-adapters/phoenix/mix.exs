defmodule HologramIslands.MixProject do
  use Mix.Project

  def project do
    [
      app: :hologram_islands,
      version: "0.2.0",
      elixir: "~> 1.14",
      description: "Hologram islands in Phoenix and LiveView",
      deps: [
        {:plug, "~> 1.15", optional: true},
        {:phoenix_live_view, "~> 1.0", optional: true}
      ]
    ]
  end

  def application, do: [extra_applications: [:logger, :crypto]]
end
