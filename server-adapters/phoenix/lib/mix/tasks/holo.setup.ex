defmodule Mix.Tasks.Holo.Setup do
  @shortdoc "Installs the npm packages that the islands' build needs"
  @moduledoc """
  Runs npm in the folder whose package.json lists `hologram-islands`.

  With no such folder it does nothing, since Phoenix's Dockerfile runs `mix assets.setup` before it
  copies `assets/`. There `mix holo.build` installs the packages.
  """
  use Mix.Task
  alias HologramIslands.Tooling.Npm

  @impl true
  def run(args) do
    if args != [], do: Mix.raise("`mix holo.setup` takes no arguments.")

    case Npm.listed_in(File.cwd!()) do
      nil -> Mix.shell().info("No package.json lists hologram-islands yet: nothing to install.")
      folder -> with {:error, message} <- Npm.install(folder), do: Mix.raise(message)
    end
  end
end
