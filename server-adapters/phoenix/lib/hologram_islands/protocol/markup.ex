defmodule HologramIslands.Protocol.Markup do
  @moduledoc false
  # An island's tag, as the browser or the LiveView hook reads it.
  alias HologramIslands.Protocol.JSON

  @type attributes :: %{String.t() => String.t()}

  @doc "An `id` makes the island fit for a LiveView."
  @spec attributes(map(), [String.t() | atom()], map()) :: attributes()
  def attributes(props, events, given) do
    given =
      for {name, value} <- given,
          value not in [nil, false],
          into: %{},
          do: {to_string(name), text(value)}

    all = Map.put(given, "data-props", JSON.encode!(props))

    cond do
      is_map_key(all, "id") ->
        events = JSON.encode!(Enum.map(events, &to_string/1))

        Map.merge(all, %{
          "phx-hook" => "HologramIsland",
          "phx-update" => "ignore",
          "data-events" => events
        })

      events == [] ->
        all

      true ->
        raise ArgumentError, "An island with events needs an id."
    end
  end

  @spec tags(String.t(), attributes()) :: {String.t(), String.t()}
  def tags(tag, attributes) do
    unless tag =~ ~r/\A[a-z][a-z0-9._]*-[a-z0-9._-]*\z/,
      do:
        raise(ArgumentError, "#{inspect(tag)} is not an island's tag, such as \"holo-counter\".")

    {"<#{tag}#{Enum.map_join(attributes, &attribute/1)}>", "</#{tag}>"}
  end

  defp attribute({name, value}) do
    unless name =~ ~r/\A[\w:@.-]+\z/,
      do: raise(ArgumentError, "#{inspect(name)} is not an attribute's name.")

    ~s( #{name}="#{String.replace(value, ["&", "<", ">", "\"", "'"], fn <<char>> -> "&##{char};" end)}")
  end

  defp text(true), do: ""

  defp text(list) when is_list(list),
    do: list |> List.flatten() |> Enum.filter(& &1) |> Enum.join(" ")

  defp text(value), do: to_string(value)
end
