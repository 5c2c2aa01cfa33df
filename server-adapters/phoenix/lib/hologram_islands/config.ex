defmodule HologramIslands.Config do
  @moduledoc false
  # Read on each use, so that `config/runtime.exs` applies.

  @derivation "hologram-islands secret v1"

  @doc "Whether the app has named a sidecar. Only `HologramIslands.Plug.Proxy` assumes one."
  @spec sidecar?() :: boolean()
  def sidecar?, do: get(:sidecar, nil) not in [nil, false]

  @spec sidecar() :: URI.t()
  def sidecar do
    url = get(:sidecar, nil) || "http://127.0.0.1:3000"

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

  @doc "Newest first. The raw `secret_key_base` is not among them, so they may go to Node."
  @spec secrets(binary() | nil) :: [binary()]
  def secrets(secret_key_base) do
    derived =
      if secret_key_base,
        do: Base.encode16(:crypto.mac(:hmac, :sha256, secret_key_base, @derivation), case: :lower)

    old = "HOLOGRAM_OLD_SECRETS" |> System.get_env("") |> String.split(",")

    ([secret() || derived | Enum.map(old, &String.trim/1)] ++ [derived])
    |> Enum.reject(&(&1 in [nil, ""]))
    |> Enum.uniq()
  end

  @spec identify() :: (term() -> term()) | :default | false
  def identify do
    case get(:identify, nil) do
      nil ->
        :default

      hook when is_function(hook, 1) or hook == false ->
        hook

      other ->
        raise ArgumentError,
              "config :hologram_islands, :identify must be like &MyAppWeb.UserAuth.identify/1, " <>
                "or false, got #{inspect(other)}"
    end
  end

  @doc "A release has no Mix."
  @spec env() :: atom()
  def env, do: if(Process.whereis(Mix.State), do: apply(Mix, :env, []), else: :prod)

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
