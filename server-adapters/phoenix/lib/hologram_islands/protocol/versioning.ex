defmodule HologramIslands.Protocol.Versioning do
  @moduledoc false
  # What the protocol's version 2 adds to a command's reply. A request of version 1 gets none of it.

  # `owner` is the name of a durable command's user, where the host has checked it.
  defstruct receipt: nil, tells_login?: false, owner: nil

  @type t :: %__MODULE__{
          receipt: String.t() | nil,
          tells_login?: boolean(),
          owner: String.t() | nil
        }

  @spec header() :: {String.t(), String.t()}
  def header, do: {"x-holo-protocol", "2"}

  @doc "Comes before any check of the command's shape, which another version may change."
  @spec read(term()) :: {:ok, t()} | {:error, :unsupported_protocol}
  def read(%{"protocol" => version} = body) when version == 2 do
    case body do
      %{"owner" => owner, "id" => id} when owner != nil and is_binary(id) ->
        {:ok, %__MODULE__{receipt: id}}

      _ ->
        {:ok, %__MODULE__{tells_login?: body["owner"] == nil}}
    end
  end

  def read(%{"protocol" => version}) when version != 1 and version != nil,
    do: {:error, :unsupported_protocol}

  def read(_body), do: {:ok, %__MODULE__{}}

  @doc "The keys for a failure that the command's own middleware or handler caused."
  @spec receipt(t()) :: map()
  def receipt(%{receipt: nil}), do: %{}
  def receipt(%{receipt: id}), do: %{"receipt" => id}

  @spec success(t(), boolean()) :: map()
  def success(%{tells_login?: true}, true = _same_login?), do: %{"sameLogin" => true}

  def success(%{owner: owner} = protocol, true) when owner != nil,
    do: Map.put(receipt(protocol), "owner", owner)

  def success(protocol, _same_login?), do: receipt(protocol)

  @doc "Takes either kind of server value, as the request began and as the handler left it."
  @spec same_login?(map(), map()) :: boolean()
  def same_login?(before, server),
    do:
      not server.session_written? and server.session === before.session and
        server.cookie_lines == []
end
