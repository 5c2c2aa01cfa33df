defmodule HologramIslands.Plug.Policy.Guards do
  @moduledoc false
  # The Plugs come before the router, so they do without the protection of its pipelines.
  alias HologramIslands.Protocol.{Request, Signature}

  @spec needs_csrf_token?(Request.t(), :always | :unless_forwarded) :: boolean()
  def needs_csrf_token?(request, mode),
    do: not (mode == :unless_forwarded and Signature.forwarded_by_node?(request))

  @spec document_headers() :: Request.headers()
  def document_headers,
    do: [{"x-frame-options", "SAMEORIGIN"}, {"x-content-type-options", "nosniff"}]
end
