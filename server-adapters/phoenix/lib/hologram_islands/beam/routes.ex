defmodule HologramIslands.Beam.Routes do
  @moduledoc false
  alias HologramIslands.Beam.{Props, Registry}

  @doc "The page for a path and query, with its params, if they fit their types."
  @spec find(Registry.t(), String.t(), String.t()) :: {:ok, module(), map()} | :error
  def find(registry, path, query) do
    segments = Enum.map(split(path), &URI.decode/1)

    matches =
      for page <- Registry.components(registry),
          route = page.__hologram__(:route),
          pattern = split(route),
          matches?(pattern, segments),
          do: {Enum.map(pattern, &param?/1), page, pattern}

    # `false` sorts first, so text beats a param, from the left.
    with {_, page, pattern} <- Enum.min(matches, fn -> nil end),
         in_path = for({":" <> name, text} <- Enum.zip(pattern, segments), do: {name, text}),
         given = Enum.into(in_path, URI.decode_query(query)),
         true <- Enum.all?(in_path, fn {_, text} -> String.valid?(text) end),
         {:ok, params} <- Props.convert(page, given, registry) do
      # These names are the route's own text, not the visitor's.
      untyped = Map.new(in_path, fn {name, text} -> {String.to_atom(name), text} end)
      {:ok, page, Map.merge(untyped, params)}
    else
      _ -> :error
    end
  end

  @doc "A page's URL. Params that its route has no place for go in the query."
  @spec path(module() | String.t(), map() | keyword()) :: String.t()
  def path(url, params) when is_binary(url) do
    case URI.encode_query(Enum.reject(params, &match?({_, nil}, &1))) do
      "" -> url
      query -> url |> URI.parse() |> URI.append_query(query) |> URI.to_string()
    end
  end

  def path(page, params) do
    route = Registry.component?(page) && page.__hologram__(:route)
    unless route, do: raise(ArgumentError, "#{inspect(page)} is not a page.")
    params = Map.new(params, fn {name, value} -> {to_string(name), value} end)
    {segments, rest} = Enum.map_reduce(split(route), params, &fill(&1, &2, route))
    path("/" <> Enum.join(segments, "/"), rest)
  end

  defp fill(":" <> name, params, route) do
    {value, rest} = Map.pop(params, name)

    if to_string(value) in ["", ".", ".."],
      do:
        raise(
          ArgumentError,
          "The page #{route} needs a value for #{name}, not #{inspect(value)}."
        )

    {URI.encode(to_string(value), &URI.char_unreserved?/1), rest}
  end

  defp fill(text, params, _route), do: {text, params}

  defp matches?(pattern, segments) do
    length(pattern) == length(segments) and
      Enum.all?(Enum.zip(pattern, segments), fn {part, text} -> param?(part) or part == text end)
  end

  defp param?(part), do: String.starts_with?(part, ":")
  defp split(path), do: String.split(path, "/", trim: true)
end
