defmodule Demo.Endpoint do
  use Phoenix.Endpoint, otp_app: :demo

  @root Path.expand("../..", __DIR__)
  @session [store: :cookie, key: "_demo", signing_salt: "demo-session", same_site: "Lax"]

  socket "/live", Phoenix.LiveView.Socket, websocket: [connect_info: [session: @session]]

  # The demo has no bundler, so an import map points at these.
  plug Plug.Static, at: "/", from: Path.join(@root, "priv/static"), only: ~w(app.js site.css)
  plug Plug.Static, at: "/vendor", from: :phoenix, only: ~w(phoenix.mjs)
  plug Plug.Static, at: "/vendor", from: :phoenix_live_view, only: ~w(phoenix_live_view.esm.js)
  plug Plug.Static, at: "/vendor", from: Path.expand("../../server-adapters/phoenix/assets", @root)

  plug Plug.Parsers,
    parsers: [HologramIslands.Plug.Parser, :urlencoded, :multipart, :json],
    pass: ["*/*"],
    json_decoder: Jason

  plug Plug.Session, @session
  plug Demo.Router
end
