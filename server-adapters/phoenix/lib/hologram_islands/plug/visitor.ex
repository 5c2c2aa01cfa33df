if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Visitor do
    @moduledoc false
    # What the sidecar learns of a visitor, and the cookies that it sets in return. A template cannot
    # change its connection, so those wait in the process dictionary until the page is sent.
    alias HologramIslands.Plug.{Caching, Exchange}
    alias HologramIslands.Request

    @spec prepare(Plug.Conn.t(), (Plug.Conn.t() -> map()) | nil) :: Plug.Conn.t()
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

    @doc "Cookies that earlier islands of the page set come first, so that they all share one session."
    @spec headers(Plug.Conn.t()) :: Request.headers()
    def headers(conn) do
      request = Exchange.request(conn)
      fresh = for line <- Enum.reverse(kept()), do: hd(String.split(line, ";"))
      cookies = fresh ++ List.wrap(Request.header(request, "cookie"))
      [{"cookie", Enum.join(cookies, "; ")} | Request.forwarding_headers(request)]
    end

    @spec keep_cookies([String.t()]) :: term()
    def keep_cookies(lines), do: Process.put(__MODULE__, kept() ++ lines)

    defp kept, do: Process.get(__MODULE__, [])
  end
end
