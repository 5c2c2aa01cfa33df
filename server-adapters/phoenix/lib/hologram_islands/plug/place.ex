if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Place do
    @moduledoc false
    # Where a Plug has been put. One that a router forwards to is the end of the line, and must answer.
    alias HologramIslands.Config
    alias HologramIslands.Plug.Answer

    @compile {:no_warn_undefined, [Phoenix.Router, Phoenix.Router.NoRouteError]}

    @doc "The path at which a Phoenix router has forwarded to `plug`, or `nil`."
    @spec forwarded_at(Plug.Conn.t(), module()) :: String.t() | nil
    def forwarded_at(%{private: %{phoenix_router: router}} = conn, plug) do
      segments = String.split(conn.request_path, "/", trim: true)

      case route(router, conn, segments) do
        %{plug: ^plug} -> Enum.map_join(Enum.drop(segments, -length(conn.path_info)), &"/#{&1}")
        _ -> nil
      end
    end

    def forwarded_at(_conn, _plug), do: nil

    @spec route(module(), Plug.Conn.t(), [String.t()]) :: map() | :error
    def route(router, conn, segments),
      do:
        Phoenix.Router.route_info(
          router,
          conn.method,
          Enum.map(segments, &URI.decode/1),
          conn.host
        )

    @doc "Takes what `forwarded_at/2` gave."
    @spec finish(Plug.Conn.t(), String.t() | nil) :: Plug.Conn.t()
    def finish(conn, at) when conn.halted or at == nil, do: conn

    # All of the site's unknown paths end here, and should get its own error page.
    def finish(conn, ""),
      do: raise(Phoenix.Router.NoRouteError, conn: conn, router: conn.private.phoenix_router)

    def finish(conn, _at), do: Answer.not_found(conn)

    @spec reloading?(Plug.Conn.t()) :: boolean()
    def reloading?(%{private: %{phoenix_endpoint: endpoint}}),
      do: endpoint.config(:code_reloader) == true

    def reloading?(_conn), do: Config.env() == :dev
  end
end
