defmodule HologramIslands.Plug.Policy.ParsedBody do
  @moduledoc false
  # Gets a body back after `Plug.Parsers` has run.
  alias HologramIslands.Protocol.{JSON, Request}

  @doc "Gives `:unread` for a request that the parsers leave alone."
  @spec restore(Request.t(), map(), (map() -> String.t())) :: binary() | {:form, map()} | :unread
  def restore(%{method: method}, _params, _encode_query)
      when method not in ~w(POST PUT PATCH DELETE),
      do: :unread

  def restore(request, params, encode_query) do
    case Request.media_type(request) do
      "application/json" ->
        if Request.header(request, "content-length") == "0", do: "", else: json(params)

      "application/x-www-form-urlencoded" ->
        encode_query.(params)

      "multipart/form-data" ->
        {:form, params}

      _ ->
        :unread
    end
  end

  # The parser wraps whatever is no object.
  defp json(%{"_json" => value} = params) when map_size(params) == 1, do: JSON.encode!(value)
  defp json(params), do: JSON.encode!(params)
end
