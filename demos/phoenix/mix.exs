defmodule Demo.MixProject do
  use Mix.Project

  def project do
    [
      app: :demo,
      version: "0.1.0",
      elixir: "~> 1.14",
      # `holo build` compiles the same files for the browser.
      elixirc_paths: ["lib", "islands"],
      deps: [
        {:phoenix, "~> 1.7"},
        {:phoenix_live_view, "~> 1.0"},
        {:bandit, "~> 1.5"},
        {:jason, "~> 1.4"},
        {:hologram_islands, path: "../../server-adapters/phoenix"}
      ]
    ]
  end

  def application, do: [mod: {Demo.Application, []}, extra_applications: [:logger]]
end
