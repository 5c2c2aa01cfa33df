defmodule HologramIslands.Beam.Island do
  @moduledoc false
  # An island in the host's HTML, with what its `init/3` gave.
  alias Hologram.Server
  alias HologramIslands.Beam.{Props, Snapshot, Tag, Wire}
  alias HologramIslands.Protocol.Markup

  @doc "The markup before and after the host's children; `nil` if a status ended the request."
  @spec markup(module(), map(), list(), map(), Server.t()) ::
          {{String.t(), String.t()} | nil, Server.t()}
  def markup(module, props, events, given, server) do
    cid = given[:cid] || given[:id]

    case Snapshot.island(module, props, cid && to_string(cid), server) do
      {nil, server} ->
        {nil, server}

      {snapshot, server} ->
        # The attribute is live and beats the snapshot, but holds plain JSON only.
        live = Map.filter(Props.declared(module, props), fn {_, value} -> plain?(value) end)
        {open, close} = Markup.tags(Tag.of(module), Markup.attributes(live, events, given))
        {{open, Snapshot.script(snapshot) <> close}, server}
    end
  end

  @doc "Reading a field of the server leaves no trace, so any handler may have seen who the visitor is."
  @spec personal?(module()) :: boolean()
  def personal?(module) do
    # Asked first, because the call loads the module.
    module.__hologram__(:middleware) != [] or function_exported?(module, :init, 3)
  end

  defp plain?(value), do: untagged?(Wire.encode(value))

  defp untagged?(%{"$holo" => _}), do: false
  defp untagged?(%{} = object), do: untagged?(Map.values(object))
  defp untagged?(list) when is_list(list), do: Enum.all?(list, &untagged?/1)
  defp untagged?(_scalar), do: true
end
