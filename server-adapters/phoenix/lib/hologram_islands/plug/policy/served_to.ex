defmodule HologramIslands.Plug.Policy.ServedTo do
  @moduledoc false
  # The `Server-Timing` entry by which a page knows whom it was made for. A wrong name would strand the
  # page's commands, and with none it asks the route `owner`. So in doubt there is none.
  alias HologramIslands.{Identity, Visitor}
  alias HologramIslands.Beam.Owner
  alias HologramIslands.Identity.Accounts
  alias HologramIslands.Plug.Policy.Headers
  alias HologramIslands.Protocol.Request

  @doc "Whether a response is a page of one visitor's that loads islands."
  @spec wanted?(Request.headers(), iodata() | nil) :: boolean()
  def wanted?(headers, body) do
    body != nil and Request.media_type(%{headers: headers}) == "text/html" and
      Headers.private?(headers) and
      not String.contains?(
        Request.header(%{headers: headers}, "server-timing") || "",
        "holo-owner"
      ) and
      IO.iodata_to_binary(body) =~ ~r/holo(-[0-9a-f]{32})?\.js/
  end

  @doc "`before` is the session as the request brought it: after a sign-in or sign-out, the assigns are old."
  @spec entry(Visitor.t(), map()) :: String.t() | nil
  def entry(visitor, before) do
    identity = Visitor.issuer(visitor)

    cond do
      Accounts.tokens(before) != Accounts.tokens(visitor.session) -> nil
      identity.user_id != nil -> ~s(holo-owner;desc="#{Owner.of(identity)}")
      Identity.has_login?(identity) and visitor.sidecar == nil -> ~s(holo-owner;desc="nobody")
      true -> nil
    end
  end
end
