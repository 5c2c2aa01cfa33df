defmodule HologramIslands.Install.Steps.Ignores do
  @moduledoc false
  # Keeps the build and node_modules out of Git and of Docker's context.
  alias HologramIslands.Install.{App, Edit, Text}

  @folders ["priv/hologram", "assets/node_modules"]

  @spec edits(App.t()) :: [Edit.t()]
  def edits(_app), do: [edit(".gitignore")]

  @spec edit(Path.t()) :: Edit.t()
  def edit(path) do
    Edit.create(path, fn text ->
      listed =
        for line <- String.split(text, "\n"), do: Regex.replace(~r{^[!/]*|[/*\s]*$}, line, "")

      # Git applies a bare name at any depth, and Docker does not.
      anywhere = ["**/node_modules" | if(path == ".gitignore", do: ["node_modules"], else: [])]

      listed =
        if Enum.any?(anywhere, &(&1 in listed)),
          do: ["assets/node_modules" | listed],
          else: listed

      case @folders -- listed do
        [] ->
          text

        missing ->
          Text.append(text, "# Made by `mix holo.build`." <> Enum.map_join(missing, &"\n/#{&1}/"))
      end
    end)
  end
end
