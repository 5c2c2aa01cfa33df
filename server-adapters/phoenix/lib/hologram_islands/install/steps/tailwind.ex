defmodule HologramIslands.Install.Steps.Tailwind do
  @moduledoc false
  # Tailwind writes only the classes that it finds, and Phoenix tells it exactly where to look.
  alias HologramIslands.Install.{App, Edit, JavaScript, Text}

  @stylesheet "assets/css/app.css"
  @config "assets/tailwind.config.js"

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    from =
      &App.relative(Path.expand(app.islands, app.root), Path.join(app.root, Path.dirname(&1)))

    cond do
      App.read(app, @config) ->
        glob = Path.join([".", from.(@config), "**/*.{js,ts,ex,holo}"])
        [Edit.text(@config, "Add #{inspect(glob)} to `content`.", &add_content(&1, glob))]

      App.read(app, @stylesheet) ->
        line = "@source #{inspect(from.(@stylesheet))};"
        [Edit.text(@stylesheet, "Add #{line}", &add_source(&1, line))]

      true ->
        []
    end
  end

  defp add_content(text, glob) do
    with {:ok, js} <- JavaScript.parse(text),
         [[{"[", _, to, _} | _] | _] <- JavaScript.following(js.tokens, ["content", ":"]) do
      if String.contains?(js.code, "islands/"),
        do: text,
        else: Text.append_item(text, js.code, to - 1, inspect(glob))
    else
      _ -> nil
    end
  end

  defp add_source(text, line) do
    code =
      Regex.replace(
        ~r{"[^"\n]*"|/\*.*?\*/}s,
        text,
        &if(&1 =~ ~r/\A"/, do: &1, else: String.duplicate(" ", byte_size(&1)))
      )

    cond do
      not (code =~ "source(none)") or code =~ ~r/@source[^;]*islands/ ->
        text

      found = Regex.run(~r/^@source\b/m, code, return: :index) ->
        Text.insert(text, elem(hd(found), 0), line <> "\n")

      true ->
        Text.append(text, line)
    end
  end
end
