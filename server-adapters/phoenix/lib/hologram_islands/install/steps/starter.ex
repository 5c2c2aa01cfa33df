defmodule HologramIslands.Install.Steps.Starter do
  @moduledoc false
  # A first island and its commands, for an application that has no island.
  alias HologramIslands.Config
  alias HologramIslands.Install.{App, Edit}

  @folder Path.expand("../../../../priv/starter", __DIR__)
  @external_resource Path.join(@folder, "counter.ts.txt")
  @external_resource Path.join(@folder, "counter_commands.ex.txt")
  @island File.read!(Path.join(@folder, "counter.ts.txt"))
  @commands File.read!(Path.join(@folder, "counter_commands.ex.txt"))

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    commands = Path.join(Path.dirname(app.endpoint.path), "commands/counter_commands.ex")
    namespace = String.replace(app.endpoint.name, ~r/\.[^.]*$/, "")

    names = %{
      "MyAppWeb" => namespace,
      "holo-counter" => "#{Config.prefix()}-counter",
      "COMMANDS" => commands
    }

    fill = fn text ->
      text |> String.replace("\r\n", "\n") |> String.replace(Map.keys(names), &names[&1])
    end

    if App.files(app, "#{app.islands}/**/*.{ts,js,mts,mjs,ex}") == [] do
      for {path, text} <- [{"#{app.islands}/counter.ts", @island}, {commands, @commands}],
          App.read(app, path) == nil,
          do: Edit.create(path, fn _ -> fill.(text) end)
    else
      []
    end
  end
end
