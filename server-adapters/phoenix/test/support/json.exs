defmodule Test.JSON do
  @moduledoc "Just enough JSON for tests: Elixir 1.14 has none, and they run with no dependencies."

  def encode!(nil), do: "null"
  def encode!(value) when is_boolean(value) or is_number(value), do: to_string(value)
  def encode!(list) when is_list(list), do: "[#{Enum.map_join(list, ",", &encode!/1)}]"

  def encode!(%{} = map),
    do: "{#{Enum.map_join(map, ",", fn {k, v} -> "#{encode!(to_string(k))}:#{encode!(v)}" end)}}"

  def encode!(text) when is_binary(text) or is_atom(text) do
    ~s("#{for <<byte <- to_string(text)>>, into: "", do: escape(byte)}")
  end

  defp escape(byte) when byte in [?", ?\\], do: <<?\\, byte>>
  defp escape(byte) when byte < 32, do: "\\u00" <> Base.encode16(<<byte>>)
  defp escape(byte), do: <<byte>>

  def decode!(text) do
    {value, rest} = value(text)
    "" = skip(rest)
    value
  end

  defp skip(<<space, rest::binary>>) when space in ~c" \t\r\n", do: skip(rest)
  defp skip(text), do: text

  defp value(text) do
    case skip(text) do
      "null" <> rest ->
        {nil, rest}

      "true" <> rest ->
        {true, rest}

      "false" <> rest ->
        {false, rest}

      "\"" <> rest ->
        string(rest, "")

      "[" <> rest ->
        items(skip(rest), ?], &value/1, [])

      "{" <> rest ->
        with {pairs, rest} <- items(skip(rest), ?}, &pair/1, []), do: {Map.new(pairs), rest}

      rest ->
        number(rest)
    end
  end

  defp number(text) do
    {_, rest} = integer = Integer.parse(text)
    if String.starts_with?(rest, [".", "e", "E"]), do: Float.parse(text), else: integer
  end

  defp items(<<close, rest::binary>>, close, _, []), do: {[], rest}

  defp items(text, close, read, items) do
    {item, rest} = read.(text)

    case skip(rest) do
      "," <> rest -> items(rest, close, read, [item | items])
      <<^close, rest::binary>> -> {Enum.reverse([item | items]), rest}
    end
  end

  defp pair(text) do
    {<<key::binary>>, rest} = value(text)
    ":" <> rest = skip(rest)
    {value, rest} = value(rest)
    {{key, value}, rest}
  end

  @escapes %{?n => ?\n, ?r => ?\r, ?t => ?\t, ?b => ?\b, ?f => ?\f}

  defp string("\"" <> rest, text), do: {text, rest}

  defp string(<<"\\u", hex::binary-4, rest::binary>>, text),
    do: string(rest, <<text::binary, String.to_integer(hex, 16)::utf8>>)

  defp string(<<?\\, char, rest::binary>>, text),
    do: string(rest, <<text::binary, Map.get(@escapes, char, char)>>)

  defp string(<<byte, rest::binary>>, text), do: string(rest, <<text::binary, byte>>)
end
