defmodule HologramIslands.Protocol.Tagged do
  @moduledoc false
  # The protocol's tagged values. Decoding never makes an atom.

  @max_depth 100
  @max_safe_integer 9_007_199_254_740_991
  @numbers %{"NaN" => :nan, "Infinity" => :infinity, "-Infinity" => :neg_infinity}

  @type refusal :: :malformed_json | :too_deep | :forbidden_key | :invalid_request

  @spec decode(term(), %{String.t() => term()}) :: {:ok, term()} | {:error, refusal()}
  def decode(json, files \\ %{}) do
    {:ok, walk(json, 1, files)}
  catch
    {__MODULE__, refusal} -> {:error, refusal}
  end

  defp walk(json, depth, _) when depth > @max_depth and (is_list(json) or is_map(json)),
    do: refuse(:too_deep)

  defp walk(%{"__proto__" => _}, _, _), do: refuse(:forbidden_key)

  defp walk(list, depth, files) when is_list(list),
    do: Enum.map(list, &walk(&1, depth + 1, files))

  defp walk(%{} = object, depth, files) do
    case Map.new(object, fn {key, value} -> {key, walk(value, depth + 1, files)} end) do
      %{"$holo" => "file", "value" => name} -> files[name] || refuse(:invalid_request)
      %{"$holo" => tag, "value" => value} when is_binary(tag) -> untag(tag, value)
      %{"$holo" => _} -> refuse(:malformed_json)
      plain -> plain
    end
  end

  defp walk(scalar, _, _), do: scalar

  defp untag("date", text) when is_binary(text) do
    case DateTime.from_iso8601(text) do
      {:ok, date, _offset} -> date
      _ -> refuse(:malformed_json)
    end
  rescue
    # An offset can lead out of the calendar's years.
    _ in [ArgumentError, FunctionClauseError] -> refuse(:malformed_json)
  end

  # Parsing takes quadratic time and blocks a scheduler, hence the limit.
  defp untag("bigint", text) when is_binary(text) and byte_size(text) <= 4096 do
    if text =~ ~r/\A-?\d+\z/, do: String.to_integer(text), else: refuse(:malformed_json)
  end

  defp untag("number", name) when is_map_key(@numbers, name), do: @numbers[name]
  defp untag("set", list) when is_list(list), do: MapSet.new(list)
  defp untag("tuple", list) when is_list(list), do: List.to_tuple(list)
  defp untag("atom", name) when is_binary(name), do: name

  defp untag(tag, pairs) when tag in ~w(map object) and is_list(pairs) do
    Map.new(pairs, fn
      ["__proto__", _] when tag == "object" -> refuse(:forbidden_key)
      [key, value] when tag == "map" or is_binary(key) -> {key, value}
      _ -> refuse(:malformed_json)
    end)
  end

  defp untag(tag, _) when tag in ~w(date bigint number set tuple atom map object),
    do: refuse(:malformed_json)

  defp untag(_unknown, value), do: value

  defp refuse(refusal), do: throw({__MODULE__, refusal})

  @spec encode(term()) :: term()
  def encode(%DateTime{microsecond: {microsecond, _}} = date) do
    utc = DateTime.shift_zone!(%{date | microsecond: {microsecond, 3}}, "Etc/UTC")
    tag("date", DateTime.to_iso8601(utc))
  end

  def encode(%MapSet{} = set), do: tag("set", Enum.map(set, &encode/1))
  # The JSON library decides which of a struct's fields are public.
  def encode(%_{} = struct), do: struct

  def encode(%{} = map) do
    if Enum.all?(map, fn {key, _} -> object_key?(key) end) do
      object = Map.new(map, fn {key, value} -> {to_string(key), encode(value)} end)

      if is_map_key(object, "$holo"),
        do: tag("object", Enum.map(object, &Tuple.to_list/1)),
        else: object
    else
      tag("map", Enum.map(map, &encode/1))
    end
  end

  def encode(list) when is_list(list), do: Enum.map(list, &encode/1)
  def encode(tuple) when is_tuple(tuple), do: tuple |> Tuple.to_list() |> encode()

  def encode(integer) when is_integer(integer) and abs(integer) > @max_safe_integer,
    do: tag("bigint", Integer.to_string(integer))

  for {name, atom} <- @numbers do
    def encode(unquote(atom)), do: tag("number", unquote(name))
  end

  def encode(atom) when is_atom(atom) and atom not in [nil, true, false], do: Atom.to_string(atom)
  def encode(scalar), do: scalar

  defp object_key?(key), do: (is_binary(key) or is_atom(key)) and to_string(key) != "__proto__"
  defp tag(tag, value), do: %{"$holo" => tag, "value" => value}
end
