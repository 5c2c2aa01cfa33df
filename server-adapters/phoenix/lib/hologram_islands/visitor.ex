defmodule HologramIslands.Visitor do
  @moduledoc false
  # A request with what the host knows of its sender, apart from any web server.
  alias HologramIslands.Identity
  alias HologramIslands.Protocol.Request

  @derive {Inspect, only: [:identity]}
  @enforce_keys [:request]
  defstruct [
    :request,
    session: %{},
    assigns: %{},
    identity: %Identity{},
    issuer: nil,
    sidecar: nil
  ]

  @typedoc "`sidecar` is `nil` if there is none, or else gives the locals to send it."
  @type t :: %__MODULE__{
          request: Request.t(),
          session: map(),
          assigns: map(),
          identity: Identity.t(),
          issuer: (() -> Identity.t()) | nil,
          sidecar: (() -> map()) | nil
        }

  @doc """
  Whose durable commands these are. It differs from `identity`, which handlers get, only where the sidecar's
  `locals` name a user: those may name guests, whom the host's own handlers must not take for signed in.
  """
  @spec issuer(t()) :: Identity.t()
  def issuer(visitor), do: if(visitor.issuer, do: visitor.issuer.(), else: visitor.identity)
end
