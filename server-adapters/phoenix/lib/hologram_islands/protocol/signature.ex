defmodule HologramIslands.Protocol.Signature do
  @moduledoc false
  # The `x-holo-host` header: a JWT signed with HS256.
  alias HologramIslands.Config
  alias HologramIslands.Protocol.{JSON, Request}

  @audience "hologram-islands"
  @lifetime 60
  @longest_lifetime 300

  @spec sign(String.t(), map(), integer()) :: String.t()
  def sign(scope, locals, now \\ System.os_time(:second)) when is_map(locals) do
    secret = Config.secret() || raise "Set HOLOGRAM_SECRET, or config :hologram_islands, :secret."
    claims = %{"aud" => @audience, "exp" => now + @lifetime, "scope" => scope, "locals" => locals}
    signed = base64(~s({"alg":"HS256","typ":"JWT"})) <> "." <> base64(JSON.encode!(claims))
    signed <> "." <> mac(secret, signed)
  end

  @doc "Gives the token's locals."
  @spec verify(String.t() | nil, String.t()) :: {:ok, map()} | :error
  def verify(token, scope) do
    now = System.os_time(:second)

    with secret when is_binary(secret) <- Config.secret(),
         [header, payload, given] <- String.split(token || "", "."),
         expected = mac(secret, header <> "." <> payload),
         true <- byte_size(given) == byte_size(expected) and :crypto.hash_equals(given, expected),
         {:ok, %{"alg" => "HS256"}} <- read(header),
         {:ok, %{"aud" => @audience, "scope" => ^scope, "exp" => exp} = claims} <- read(payload),
         true <- is_number(exp) and exp > now and exp <= now + @longest_lifetime,
         %{} = locals <- Map.get(claims, "locals", %{}) do
      {:ok, locals}
    else
      _ -> :error
    end
  end

  @spec forwarded_by_node?(Request.t()) :: boolean()
  def forwarded_by_node?(request),
    do: verify(Request.header(request, "x-holo-host"), "forward") != :error

  defp mac(secret, text), do: base64(:crypto.mac(:hmac, :sha256, secret, text))
  defp base64(bytes), do: Base.url_encode64(bytes, padding: false)

  defp read(part) do
    with {:ok, json} <- Base.url_decode64(part, padding: false), do: JSON.decode(json)
  end
end
