defmodule HologramIslands.Beam.Owner do
  @moduledoc false
  # Names the signed-in user to the browser, which stamps durable commands with the name. Under the same
  # secret, the Node server gives the same name.
  alias HologramIslands.{Config, Identity}

  @purpose "hologram-islands owner v1\n:"

  @type holder :: %{
          :user_id => term(),
          :secret_key_base => binary() | nil,
          optional(atom()) => term()
        }

  @spec of(holder()) :: String.t()
  def of(holder), do: hd(names(holder))

  @doc "Newest first. Nobody's only name is empty."
  @spec names(holder()) :: [String.t()]
  def names(%{user_id: nil}), do: [""]

  def names(%{user_id: id, secret_key_base: base}) do
    # Commands that 0.1 stamped under the raw key may still be waiting in browsers.
    case Enum.uniq(Config.secrets(base) ++ List.wrap(base)) do
      [] -> raise "Set the endpoint's :secret_key_base, or HOLOGRAM_SECRET."
      secrets -> Enum.map(secrets, &digest(&1, id))
    end
  end

  defp digest(secret, id) do
    :crypto.mac(:hmac, :sha256, secret, @purpose <> Identity.text(id))
    |> binary_part(0, 16)
    |> Base.encode16(case: :lower)
  end
end
