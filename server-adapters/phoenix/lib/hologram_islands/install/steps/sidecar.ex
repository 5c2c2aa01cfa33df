defmodule HologramIslands.Install.Steps.Sidecar do
  @moduledoc false
  # Supervises Node, for an application that asks for it.
  alias HologramIslands.Install.{App, Edit, Source}

  @spec edits(App.t()) :: [Edit.t()]
  def edits(%{sidecar?: false}), do: []

  def edits(app) do
    child = "{HologramIslands.Sidecar, endpoint: #{app.endpoint.name}}"
    instruction = "Add to the application's children, before the endpoint:\n\n    #{child}"

    if app.supervisor,
      do: [Edit.elixir(app.supervisor.path, instruction, &add(&1, app.endpoint.name, child))],
      else: [Edit.by_hand("the application", instruction)]
  end

  defp add(source, endpoint, child) do
    endpoints =
      for {:__block__, _, [items]} when is_list(items) <- Source.filter(source, &is_tuple/1),
          item <- items,
          child_module(item) == endpoint,
          do: item

    cond do
      Source.mentions?(source, "HologramIslands.Sidecar") -> source.text
      match?([_], endpoints) -> Source.insert_item(source, hd(endpoints), child)
      true -> nil
    end
  end

  defp child_module({:__block__, _, [{module, _options}]}), do: Source.value(module)
  defp child_module(item), do: Source.value(item)
end
