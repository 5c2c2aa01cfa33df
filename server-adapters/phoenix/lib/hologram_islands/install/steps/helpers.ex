defmodule HologramIslands.Install.Steps.Helpers do
  @moduledoc false
  # Makes `<.island>` known to every template.
  alias HologramIslands.Install.{App, Edit, Source}

  @component "HologramIslands.Component"
  @instruction "Add `import #{@component}` to the helpers that your templates share."

  @spec edits(App.t()) :: [Edit.t()]
  def edits(%{web: nil} = app) do
    imported? =
      Enum.any?(App.files(app, "lib/**/*.ex"), &(App.read(app, &1) =~ "import #{@component}"))

    if imported?, do: [], else: [Edit.by_hand("the web module", @instruction)]
  end

  def edits(app), do: [Edit.elixir(app.web.path, @instruction, &add_import/1)]

  defp add_import(source) do
    quotes = Source.calls(Source.definitions(source, :html_helpers), :quote)

    case {Source.calls(source, :import, @component), quotes} do
      {[_ | _], _} -> source.text
      {[], [block]} -> add_to(source, block)
      _ -> nil
    end
  end

  defp add_to(source, block) do
    code = "# <.island>, and running an island's actions from a LiveView\nimport #{@component}"

    case Enum.find(Source.body(block), &match?({name, _, _} when name in [:alias, :unquote], &1)) do
      nil -> Source.append_to_block(source, block, "\n" <> code)
      statement -> Source.insert_before(source, statement, code <> "\n")
    end
  end
end
