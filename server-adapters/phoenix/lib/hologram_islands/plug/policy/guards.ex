defmodule HologramIslands.Plug.Policy.Guards do
  @moduledoc false
  # A Plug in the endpoint does without the protection of the router's pipelines.
  alias HologramIslands.Protocol.{Request, Signature}

  @spec needs_csrf_token?(Request.t(), :always | :unless_forwarded, binary() | nil) :: boolean()
  def needs_csrf_token?(request, mode, secret_key_base \\ nil),
    do: not (mode == :unless_forwarded and Signature.forwarded_by_node?(request, secret_key_base))

  @spec document_headers() :: Request.headers()
  def document_headers,
    do: [{"x-frame-options", "SAMEORIGIN"}, {"x-content-type-options", "nosniff"}]
end
