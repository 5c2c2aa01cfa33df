if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Proxy do
    @moduledoc """
    Passes requests under `/hologram` to `holo serve`, and lets other requests by.

    The option `:locals` is a function such as `&MyAppWeb.Auth.locals/1`. It takes the connection and
    gives the map that arrives as `server.locals`, here and in `<.island prerender={@conn}>`.
    """
    @behaviour Plug
    alias HologramIslands.Plug.{Caching, Exchange, Visitor}
    alias HologramIslands.Plug.Policy.{Headers, Routing}
    alias HologramIslands.Sidecar.Proxy

    @impl true
    def init(options), do: Keyword.validate!(options, [:locals])

    @impl true
    def call(conn, options) do
      conn = Visitor.prepare(conn, options[:locals])

      if Routing.under?(conn.request_path, "/hologram"), do: forward(conn), else: conn
    end

    defp forward(conn) do
      request = Exchange.request(conn)
      {response, conn} = Proxy.forward(request, Exchange.body(conn), Visitor.locals(conn), conn)

      conn =
        if Headers.client_file?(request, response), do: Caching.without_cookies(conn), else: conn

      Exchange.respond(conn, response)
    end
  end
end
