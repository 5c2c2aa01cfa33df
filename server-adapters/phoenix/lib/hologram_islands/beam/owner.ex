defmodule HologramIslands.Beam.Owner do
  @moduledoc false
  # Names the signed-in user to the browser, which stamps durable commands with the name. Under the same
  # secret, the Node server gives the same name.
  alias Hologram.Server
  alias HologramIslands.Config
  alias HologramIslands.Protocol.Response

  @purpose "hologram-islands owner v1\n:"

  @spec of(Server.t()) :: String.t()
  def of(server) do
    case server.user_id || server.locals[:user_id] do
      nil -> ""
      id -> digest(Config.secret() || server.secret_key_base, id)
    end
  end

  @spec answer(Server.t()) :: {Response.t(), Server.t()}
  def answer(server), do: {Response.json(200, %{"owner" => of(server)}), server}

  @spec refusal() :: Response.t()
  def refusal,
    do: Response.error(401, :wrong_owner, "Whoever issued the command is not signed in.")

  defp digest(nil, _id), do: raise("Set the endpoint's :secret_key_base, or HOLOGRAM_SECRET.")

  defp digest(secret, id) do
    :crypto.mac(:hmac, :sha256, secret, @purpose <> to_string(id))
    |> binary_part(0, 16)
    |> Base.encode16(case: :lower)
  end
end
