defmodule HologramIslands.Install.Plan do
  @moduledoc false
  # Works out every file's change before any is written.
  alias HologramIslands.Install.{App, FileChange, Steps}

  @steps [
    mix: Steps.MixProject,
    routes: Steps.Routes,
    helpers: Steps.Helpers,
    layout: Steps.Layout,
    hook: Steps.Hook,
    tailwind: Steps.Tailwind,
    watcher: Steps.Watcher,
    sidecar: Steps.Sidecar,
    ignores: Steps.Ignores,
    docker: Steps.Docker,
    starter: Steps.Starter
  ]

  @spec steps() :: [atom()]
  def steps, do: Keyword.keys(@steps)

  @spec changes(App.t(), [atom()], FileChange.formatter()) :: [FileChange.t()]
  def changes(app, steps, formatter) do
    edits = Enum.flat_map(steps, &Keyword.fetch!(@steps, &1).edits(app))

    for path <- Enum.uniq(Enum.map(edits, & &1.path)) do
      FileChange.new(path, App.read(app, path), Enum.filter(edits, &(&1.path == path)), formatter)
    end
  end

  @doc "A file that cannot be written is left to the user."
  @spec write(App.t(), FileChange.t()) :: FileChange.t()
  def write(_app, %{before: same, after: same} = change), do: change

  def write(app, change) do
    path = Path.expand(change.path, app.root)

    with :ok <- File.mkdir_p(Path.dirname(path)), :ok <- File.write(path, change.after) do
      change
    else
      {:error, reason} ->
        why =
          "It cannot be written (#{:file.format_error(reason)}). Put that right, and run `mix holo.install` again."

        %{change | after: change.before, left: [why | change.left]}
    end
  end
end
