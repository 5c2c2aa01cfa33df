if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Pipeline do
    @moduledoc false
    # Takes a request of the protocol through a pipeline that was written for pages.
    import Plug.Conn
    alias HologramIslands.Identity.Ownership
    alias HologramIslands.Plug.Login
    alias HologramIslands.Plug.Policy.Headers
    alias HologramIslands.Protocol.Response

    @live_flash "__phoenix_flash__"

    @doc "Ahead of the pipeline. `rest` is the path within the endpoint."
    @spec shield(Plug.Conn.t(), String.t()) :: Plug.Conn.t()
    def shield(conn, rest) do
      brought = %{
        accept: for({"accept", _} = header <- conn.req_headers, do: header),
        skip_csrf?: conn.private[:plug_skip_csrf_protection] == true
      }

      conn
      |> put_private(:hologram_shield, brought)
      # `accepts ["html"]` would refuse an event stream.
      |> put_req_header("accept", "*/*")
      # It raises, and the browser would get an error page. The token is checked behind the pipeline.
      |> put_private(:plug_skip_csrf_protection, true)
      # With this assign there, the flash is not taken from the session, and waits for the next page.
      |> assign(:flash, %{})
      # First, so that the callback runs before the session is written.
      |> Login.fetch_session()
      |> register_before_send(
        &settle(%{&1 | resp_cookies: Map.delete(&1.resp_cookies, @live_flash)}, rest)
      )
    end

    @doc "Behind the pipeline."
    @spec passed(Plug.Conn.t()) :: Plug.Conn.t()
    def passed(conn) do
      {brought, private} = Map.pop!(conn.private, :hologram_shield)
      conn = delete_req_header(%{conn | private: private}, "accept")

      put_private(
        %{conn | req_headers: brought.accept ++ conn.req_headers},
        :plug_skip_csrf_protection,
        brought.skip_csrf?
      )
    end

    # A guard has sent the visitor to sign in. The protocol has no redirects, and our URL is no place to return to.
    defp settle(%{private: %{hologram_shield: _}, status: status, state: :set} = conn, rest)
         when status in [301, 302, 303, 307, 308] do
      response =
        if rest == "owner",
          do: Ownership.answer(%{Login.visitor(conn, :request) | sidecar: nil}),
          else: Response.redirected(List.first(get_resp_header(conn, "location"), "/"), %{})

      conn = conn |> delete_resp_header("location") |> forget()
      headers = response.headers ++ Headers.outlasting(conn.resp_headers, response.headers)
      %{conn | status: response.status, resp_headers: headers, resp_body: response.body}
    end

    defp settle(%{private: %{hologram_shield: _}, method: "GET"} = conn, _rest), do: forget(conn)
    defp settle(conn, _rest), do: conn

    defp forget(conn),
      do:
        if(conn.private[:plug_session_fetch],
          do: configure_session(conn, ignore: true),
          else: conn
        )
  end
end
