defmodule HologramIslands.Tooling.Build do
  @moduledoc false
  # Runs `holo build` for a Mix project.
  alias HologramIslands.Config
  alias HologramIslands.Tooling.{Npm, Program}

  @out "priv/hologram"

  @spec out() :: Path.t()
  def out, do: @out

  @doc "The folder of an application of the current Mix project, which may be an umbrella."
  @spec root(atom()) :: Path.t()
  def root(app) do
    project = Path.dirname(Mix.Project.project_file())
    Path.expand(Mix.Project.apps_paths()[app] || ".", project)
  end

  @doc "The components' folder, from the root."
  @spec islands(Path.t()) :: Path.t()
  def islands(root) do
    usual = ["assets/islands", "islands"]

    Application.get_env(:hologram_islands, :islands) ||
      Enum.find(usual, hd(usual), &File.dir?(Path.join(root, &1)))
  end

  @doc "Gives the exit status. `flags` are those of `holo build`, and win over ours."
  @spec run(Path.t(), [String.t()]) :: {:ok, non_neg_integer()} | Npm.failure()
  def run(root, flags) do
    mode = if "--watch" in flags, do: [], else: ["--sidecar"]
    ours = ["--out", @out, "--prefix", Config.prefix() | mode]

    with {:ok, folder} <- existing_islands(root),
         {:ok, holo} <- Npm.holo(root),
         do: {:ok, Program.run(holo ++ ["build", folder] ++ ours ++ flags, cd: root)}
  end

  defp existing_islands(root) do
    folder = islands(root)

    if File.dir?(Path.expand(folder, root)) do
      {:ok, folder}
    else
      {:error,
       "There is no folder #{Path.expand(folder, root)}. Run `mix holo.install` for a first island, " <>
         "or name yours with `config :hologram_islands, islands: \"path\"`."}
    end
  end
end
