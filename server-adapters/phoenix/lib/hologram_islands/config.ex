defmodule HologramIslands.Config do
  @moduledoc false
  # Read on each use, so that `config/runtime.exs` applies.

  @spec sidecar() :: URI.t()
  def sidecar do
    url = get(:sidecar, "http://127.0.0.1:3000")

    case URI.parse(url) do
      %URI{scheme: "http", host: host, path: path} = uri
      when host not in [nil, ""] and path in [nil, "/"] ->
        uri

      _ ->
        raise ArgumentError,
              "config :hologram_islands, :sidecar must be like http://127.0.0.1:3000, got #{inspect(url)}"
    end
  end

  @spec secret() :: binary() | nil
  def secret do
    with "" <- get(:secret, nil) || System.get_env("HOLOGRAM_SECRET"), do: nil
  end

  @spec prefix() :: String.t()
  def prefix, do: get(:prefix, "holo")

  @spec json_library() :: module()
  def json_library do
    get(:json_library, nil) || Application.get_env(:phoenix, :json_library, Jason)
  end

  # Under the browser's 30 seconds, so that it hears our code and not its own.
  @spec proxy_timeout() :: pos_integer()
  def proxy_timeout, do: get(:proxy_timeout, 25_000)

  @spec render_timeout() :: pos_integer()
  def render_timeout, do: get(:render_timeout, 1_000)

  defp get(key, default), do: Application.get_env(:hologram_islands, key, default)
end
