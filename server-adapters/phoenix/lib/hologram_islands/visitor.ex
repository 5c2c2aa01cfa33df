defmodule HologramIslands.Visitor do
  @moduledoc false
  # A request with what the host knows of its sender, apart from any web server.
  alias HologramIslands.Identity
  alias HologramIslands.Protocol.Request

  @derive {Inspect, only: [:identity]}
  @enforce_keys [:request]
  defstruct [:request, session: %{}, assigns: %{}, identity: %Identity{}, sidecar: nil]

  @typedoc "`sidecar` is `nil` if there is none, or else gives the locals to send it."
  @type t :: %__MODULE__{
          request: Request.t(),
          session: map(),
          assigns: map(),
          identity: Identity.t(),
          sidecar: (() -> map()) | nil
        }
end
