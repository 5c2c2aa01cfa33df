defmodule HologramIslands.Log.Filter do
  @moduledoc false
  # Phoenix's `:filter_parameters`. Its own filter knows only string keys in plain maps, and a
  # component's params have atom keys, keyword lists and structs.

  @hidden "[FILTERED]"
  # A shorter value would be found all over a message.
  @shortest_in_text 4
  # `inspect/2` cuts a long text short, so only its start can be looked for.
  @longest_in_text 256
  # With more, searching would take quadratic time, and every text is hidden.
  @most_texts 200
  # These cannot be printed with a field replaced.
  @whole [Date, Date.Range, DateTime, Decimal, NaiveDateTime, Range, Regex, Time]

  @spec params(term()) :: term()
  def params(params), do: params |> hide(rule(), []) |> elem(0)

  @doc """
  As `Exception.format/3`. An exception may hold a param with no key beside it, as the argument of a
  function or within its message, so the hidden values are looked for too.
  """
  @spec failure(atom(), term(), Exception.stacktrace(), term()) :: String.t()
  def failure(kind, reason, stacktrace, params) do
    rule = rule()
    secrets = params |> hide(rule, []) |> elem(1) |> Enum.flat_map(&leaves/1) |> MapSet.new()
    texts = texts(secrets)

    # A list of keys to keep is about params, and would blank out everything else.
    by_key = if match?({:keep, _}, rule), do: & &1, else: &elem(hide(&1, rule, []), 0)
    clean = &(&1 |> by_key.() |> scrub(secrets, texts))

    reason = clean_reason(Exception.normalize(kind, reason, stacktrace), clean)
    frames = for frame <- stacktrace, do: clean_frame(frame, clean)
    Exception.format(kind, reason, frames)
  rescue
    # With a value replaced, it may no longer have the shape that printing expects.
    _ ->
      "** (#{kind}) #{@hidden}\n" <>
        Exception.format_stacktrace(Enum.map(stacktrace, &clean_frame(&1, fn _ -> @hidden end)))
  end

  defp clean_reason(error, clean) when is_exception(error) do
    fields = Map.drop(error, [:__struct__, :__exception__, :arity])
    Map.merge(error, Map.new(fields, fn {field, value} -> {field, clean.(value)} end))
  end

  defp clean_reason(reason, clean), do: clean.(reason)

  defp clean_frame({module, name, arguments, place}, clean) when is_list(arguments),
    do: {module, name, Enum.map(arguments, clean), place}

  defp clean_frame({fun, arguments, place}, clean) when is_list(arguments),
    do: {fun, Enum.map(arguments, clean), place}

  defp clean_frame(frame, _clean), do: frame

  # Phoenix 1.8 compiles the setting as it starts. Its second pattern finds `password=` within a value.
  defp rule do
    case Application.get_env(:phoenix, :filter_parameters, ["password"]) do
      {:keep, keys} -> {:keep, keys}
      {:compiled, keys, values} -> {:discard, keys, values}
      {:discard, keys} -> discard(keys)
      keys -> discard(keys)
    end
  end

  defp discard(keys), do: {:discard, List.wrap(keys), Enum.map(List.wrap(keys), &"#{&1}=")}

  # Gives the term as it may be shown, and adds what it hid to `found`.
  defp hide(%module{} = struct, {:keep, _}, found) when is_atom(module),
    do: {@hidden, [struct | found]}

  defp hide(%module{} = whole, _rule, found) when module in @whole, do: {whole, found}

  defp hide({key, value}, rule, found) when is_atom(key) or is_binary(key) do
    case verdict(to_string(key), rule) do
      :show -> {{key, value}, found}
      :hide -> {{key, @hidden}, [value | found]}
      :look -> with {value, found} <- hide(value, rule, found), do: {{key, value}, found}
    end
  end

  defp hide(term, rule, found) when is_map(term) or is_list(term) or is_tuple(term) do
    {parts, rebuild} = open(term)
    # A key stays, whatever it is.
    {parts, found} = Enum.map_reduce(parts, found, &hide_part(&1, is_map(term), rule, &2))
    {rebuild.(parts), found}
  end

  defp hide(value, {:keep, _}, found), do: {@hidden, [value | found]}

  defp hide(value, {:discard, _, values}, found) do
    if is_binary(value) and String.contains?(value, values),
      do: {@hidden, [value | found]},
      else: {value, found}
  end

  defp hide_part({key, value}, true = _in_map?, rule, found)
       when not (is_atom(key) or is_binary(key)),
       do: with({value, found} <- hide(value, rule, found), do: {{key, value}, found})

  defp hide_part(part, _in_map?, rule, found), do: hide(part, rule, found)

  defp verdict(key, {:keep, keys}), do: if(key in keys, do: :show, else: :look)

  defp verdict(key, {:discard, keys, _}),
    do: if(String.contains?(key, keys), do: :hide, else: :look)

  defp leaves(value) when is_number(value) or (is_binary(value) and value != ""), do: [value]
  defp leaves(%MapSet{map: %{}} = set), do: Enum.flat_map(set, &leaves/1)
  defp leaves(%module{}) when module in @whole, do: []
  defp leaves(%{} = map), do: leaves(Map.values(map))

  defp leaves(term) when is_list(term) or is_tuple(term),
    do: Enum.flat_map(elem(open(term), 0), &leaves/1)

  defp leaves(_other), do: []

  # The ways in which a message may have written the secrets.
  defp texts(secrets) do
    written =
      for secret <- secrets,
          printed = inspect(secret, printable_limit: :infinity),
          text <- [to_string(secret), String.trim(printed, ~s("))],
          byte_size(text) >= @shortest_in_text or is_binary(secret),
          do: if(byte_size(text) >= @shortest_in_text, do: text, else: printed)

    if length(written) > @most_texts,
      do: :all,
      else: Enum.sort_by(Enum.uniq(written), &(-byte_size(&1)))
  end

  defp scrub(term, _secrets, :all) when is_binary(term), do: @hidden
  defp scrub(%module{} = whole, _secrets, _texts) when module in @whole, do: whole

  defp scrub(term, secrets, texts) when is_map(term) or is_list(term) or is_tuple(term) do
    {parts, rebuild} = open(term)
    rebuild.(Enum.map(parts, &scrub(&1, secrets, texts)))
  end

  defp scrub(term, secrets, texts) do
    cond do
      MapSet.member?(secrets, term) -> @hidden
      is_binary(term) -> Enum.reduce(texts, term, &blank/2)
      true -> term
    end
  end

  defp blank(<<start::binary-size(@longest_in_text), _::binary>>, text) do
    case :binary.split(text, start) do
      [before, _] -> before <> @hidden
      _ -> text
    end
  end

  defp blank(secret, text), do: :binary.replace(text, secret, @hidden, [:global])

  defp open(%MapSet{map: %{}} = set), do: {MapSet.to_list(set), &MapSet.new/1}

  defp open(%{} = map) do
    {marks, fields} = Map.split(map, [:__struct__, :__exception__])
    {Map.to_list(fields), &Map.merge(Map.new(&1), marks)}
  end

  defp open(tuple) when is_tuple(tuple), do: {Tuple.to_list(tuple), &List.to_tuple/1}
  defp open(list) when length(list) >= 0, do: {list, & &1}
  defp open([head | tail]), do: {[head, tail], fn [head, tail] -> [head | tail] end}
end
