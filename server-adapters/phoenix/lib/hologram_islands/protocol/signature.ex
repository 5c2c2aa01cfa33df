defmodule HologramIslands.Protocol.Signature do
  @moduledoc false
  # The `x-holo-host` header: a JWT signed with HS256.
  alias HologramIslands.{Config, Identity}
  alias HologramIslands.Protocol.{JSON, Request}

  @audience "hologram-islands"
  @lifetime 60
  @longest_lifetime 300

  @spec sign(String.t(), map(), Identity.t(), integer()) :: String.t()
  def sign(scope, locals, identity \\ %Identity{}, now \\ System.os_time(:second))
      when is_map(locals) do
    secret =
      List.first(Config.secrets(identity.secret_key_base)) ||
        raise "Set the endpoint's :secret_key_base, or HOLOGRAM_SECRET."

    claims = %{"aud" => @audience, "exp" => now + @lifetime, "scope" => scope, "locals" => locals}
    user = Identity.claim(identity.user_id)
    claims = if user, do: Map.put(claims, "user", user), else: claims
    signed = base64(~s({"alg":"HS256","typ":"JWT"})) <> "." <> base64(JSON.encode!(claims))
    signed <> "." <> mac(secret, signed)
  end

  @doc "Gives the token's locals."
  @spec verify(String.t() | nil, String.t(), binary() | nil) :: {:ok, map()} | :error
  def verify(token, scope, secret_key_base \\ nil) do
    now = System.os_time(:second)

    with [header, payload, given] <- String.split(token || "", "."),
         secrets = Config.secrets(secret_key_base),
         true <- Enum.any?(secrets, &same?(given, mac(&1, header <> "." <> payload))),
         {:ok, %{"alg" => "HS256"}} <- read(header),
         {:ok, %{"aud" => @audience, "scope" => ^scope, "exp" => exp} = claims} <- read(payload),
         true <- is_number(exp) and exp > now and exp <= now + @longest_lifetime,
         %{} = locals <- Map.get(claims, "locals", %{}) do
      {:ok, locals}
    else
      _ -> :error
    end
  end

  @spec forwarded_by_node?(Request.t(), binary() | nil) :: boolean()
  def forwarded_by_node?(request, secret_key_base \\ nil),
    do: verify(Request.header(request, "x-holo-host"), "forward", secret_key_base) != :error

  defp same?(given, expected),
    do: byte_size(given) == byte_size(expected) and :crypto.hash_equals(given, expected)

  defp mac(secret, text), do: base64(:crypto.mac(:hmac, :sha256, secret, text))
  defp base64(bytes), do: Base.url_encode64(bytes, padding: false)

  defp read(part) do
    with {:ok, json} <- Base.url_decode64(part, padding: false), do: JSON.decode(json)
  end
end
