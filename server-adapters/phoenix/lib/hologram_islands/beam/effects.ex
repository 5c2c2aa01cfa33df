defmodule HologramIslands.Beam.Effects do
  @moduledoc false
  # What a handler asked for, in the protocol's form.
  alias Hologram.{Component, Server}
  alias HologramIslands.Beam.Wire

  @spec encode(Component.t()) :: [list()]
  def encode(component) do
    context =
      for {key, value} <- component.emitted_context,
          do: ["context", %{"key" => context_key(key), "value" => Wire.encode(value)}]

    context ++ for {kind, value} <- component.effects, do: ["#{kind}", effect(kind, value)]
  end

  @spec reply(Server.t()) :: map()
  def reply(server) do
    reply = %{
      "state" => Wire.encode(server.pushed_state),
      "actions" => for({:action, action} <- server.effects, do: effect(:action, action)),
      "page" => List.last(Keyword.get_values(server.effects, :page))
    }

    Map.reject(reply, fn {_, part} -> part in [nil, [], %{}] end)
  end

  defp effect(:page, url), do: url
  defp effect(:event, event), do: Wire.encode(event)

  defp effect(_kind, operation) do
    fields = %{
      "name" => to_string(operation.name),
      "params" => Wire.encode(operation.params),
      "target" => operation.target && to_string(operation.target),
      "delay" => Map.get(operation, :delay)
    }

    Map.reject(fields, fn {_, value} -> value in [nil, 0] end)
  end

  defp context_key(key) when is_tuple(key),
    do: key |> Tuple.to_list() |> Enum.map_join(".", &context_key/1)

  defp context_key(key) when is_atom(key), do: String.replace_prefix("#{key}", "Elixir.", "")
  defp context_key(key), do: to_string(key)
end
