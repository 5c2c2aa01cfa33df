defmodule HologramIslands.Beam.RenderRoute do
  @moduledoc false
  # `init/3` for bare tags. Each island succeeds or fails by itself.
  alias HologramIslands.{Log, Telemetry}
  alias HologramIslands.Beam.{Props, Registry, Snapshot, Tag, Visit, Wire}
  alias HologramIslands.Protocol.Response

  @max_islands 100

  @spec prepare(term(), Registry.t()) :: Visit.prepared()
  def prepare(%{"islands" => islands}, _) when length(islands) > @max_islands,
    do: {:error, :batch_too_large}

  def prepare(%{"islands" => islands}, _registry) when is_list(islands) do
    {:ok,
     fn server ->
       {answers, server} = Enum.map_reduce(islands, server, &answer/2)
       Visit.finish(Response.json(200, %{"islands" => answers}), server)
     end}
  end

  def prepare(_body, _registry), do: {:error, :invalid_request}

  @doc "Whether the batch names any component of the BEAM's."
  @spec ours?(term(), Registry.t()) :: boolean()
  def ours?(%{"islands" => islands}, registry) when length(islands) <= @max_islands,
    do: Enum.any?(islands, &(is_map(&1) and find(registry, &1["component"]) != nil))

  def ours?(_body, _registry), do: false

  defp answer(island, server) do
    case read(island, server.registry) do
      {:ok, module, props} -> render(module, props, island["cid"], server)
      {:error, code, message} -> {failure(code, message), server}
    end
  end

  defp read(%{"component" => tag} = island, registry) when is_binary(tag) do
    with true <- is_nil(island["cid"]) or is_binary(island["cid"]),
         module when module != nil <- find(registry, tag),
         {:ok, %{} = given} when not is_struct(given) <-
           Wire.decode(island["props"] || %{}, registry),
         {:ok, props} <- Props.convert(module, given, registry) do
      {:ok, module, props}
    else
      nil ->
        {:error, :unknown_component, "No such component has @remote_init."}

      {:error, message} when is_binary(message) ->
        {:error, :invalid_prop, message}

      {:error, _} ->
        {:error, :invalid_prop, "A prop holds a value that the server does not know."}

      _ ->
        read(nil, registry)
    end
  end

  defp read(_, _), do: {:error, :invalid_request, "An island is {component, cid, props}."}

  defp find(registry, tag) do
    module = Registry.find(registry, tag)
    if module && module.__hologram__(:remote_init), do: module
  end

  defp render(module, props, cid, server) do
    failed = failure(:render_failed, "The render failed. The server's log says why.")

    Log.attempt("Initializing #{inspect(module)}", props, {failed, server}, fn ->
      {snapshot, finished} =
        Telemetry.render(%{kind: :island, module: module, component: Tag.of(module)}, fn ->
          Snapshot.island(module, props, cid, server)
        end)

      answer =
        cond do
          snapshot -> %{"snapshot" => snapshot}
          url = Visit.redirect(finished) -> %{"redirect" => url}
          true -> failure(:halted, "The request was ended with status #{finished.status}.")
        end

      {answer, Visit.carry(server, finished)}
    end)
  end

  defp failure(code, message), do: %{"error" => %{"code" => "#{code}", "message" => message}}
end
