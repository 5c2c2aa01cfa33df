if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Proxy do
    @moduledoc """
    Passes requests under `/hologram` to `holo serve`, and lets other requests by.

    The option `:locals` is a function such as `&MyAppWeb.Auth.locals/1`. It takes the connection and
    gives the map that arrives as `server.locals`, here and in `<.island prerender={@conn}>`.
    """
    @behaviour Plug
    alias HologramIslands.Plug.{Caching, Exchange, Visitor}
    alias HologramIslands.Proxy

    @impl true
    def init(options), do: Keyword.validate!(options, [:locals])

    @impl true
    def call(conn, options) do
      conn = Visitor.prepare(conn, options[:locals])

      if Exchange.under?(conn, "/hologram") do
        {response, conn} =
          Proxy.forward(Exchange.request(conn), Exchange.body(conn), Visitor.locals(conn), conn)

        conn = if client_file?(conn, response), do: Caching.without_cookies(conn), else: conn
        Exchange.respond(conn, response)
      else
        conn
      end
    end

    defp client_file?(conn, response),
      do:
        conn.method in ~w(GET HEAD) and response.status < 400 and
          Path.extname(conn.request_path) != ""
  end
end
