defmodule Mix.Tasks.Holo.Build do
  @shortdoc "Builds the islands into priv/hologram"
  @moduledoc """
  Builds `assets/islands` into `priv/hologram`, after installing the npm package if it is missing.

      mix holo.build
      mix holo.build --watch

  Flags go to `holo build`. The folder and the tags' prefix are `:islands` and `:prefix` in
  `config :hologram_islands`.
  """
  use Mix.Task
  alias HologramIslands.Tooling.Build

  @impl true
  def run(flags) do
    if Mix.Project.umbrella?(),
      do: Mix.raise("Run `mix holo.build` in the web application's folder, under apps/.")

    case Build.run(File.cwd!(), flags) do
      # The first build may have made priv/, which _build must link to or, on Windows, copy.
      {:ok, 0} -> Mix.Project.build_structure()
      {:ok, status} -> Mix.raise("`holo build` exited with status #{status}.")
      {:error, message} -> Mix.raise(message)
    end
  end
end
