if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Visitor do
    @moduledoc false
    # What the sidecar learns of a visitor, and the cookies that it sets in return. A template cannot
    # change its connection, so those wait in the process dictionary until the page is sent.
    alias HologramIslands.Plug.{Caching, Exchange}
    alias HologramIslands.Protocol.Request
    alias HologramIslands.Sidecar.Prerender

    @spec prepare(Plug.Conn.t(), (Plug.Conn.t() -> map()) | nil) :: Plug.Conn.t()
    def prepare(%{private: %{hologram_locals: earlier}} = conn, locals),
      do: Plug.Conn.put_private(conn, :hologram_locals, locals || earlier)

    def prepare(conn, locals) do
      # One process may serve several requests, and several visitors if a proxy is in front.
      Process.delete(__MODULE__)

      conn
      |> Plug.Conn.put_private(:hologram_locals, locals)
      |> Caching.watch_page()
      |> Plug.Conn.register_before_send(
        &Plug.Conn.prepend_resp_headers(&1, for(line <- kept(), do: {"set-cookie", line}))
      )
    end

    @spec locals(Plug.Conn.t()) :: map()
    def locals(%{private: %{hologram_locals: locals}} = conn) when locals != nil,
      do: locals.(conn)

    def locals(_conn), do: %{}

    @spec headers(Plug.Conn.t()) :: Request.headers()
    def headers(conn), do: Prerender.visitor_headers(Exchange.request(conn), kept())

    @spec keep_cookies([String.t()]) :: term()
    def keep_cookies(lines), do: Process.put(__MODULE__, kept() ++ lines)

    defp kept, do: Process.get(__MODULE__, [])
  end
end
