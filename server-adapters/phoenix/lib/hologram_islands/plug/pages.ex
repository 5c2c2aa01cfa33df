if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Pages do
    @moduledoc false
    # What the host's pages need to agree with the protocol's routes on who is signed in.
    import Plug.Conn
    alias HologramIslands.Build
    alias HologramIslands.Plug.{Caching, Login}
    alias HologramIslands.Plug.Policy.ServedTo

    @spec name_owner(Plug.Conn.t(), Build.t() | nil) :: Plug.Conn.t()
    def name_owner(conn, %Build{queues?: true}) do
      before = Login.session(conn)

      Caching.at_last(conn, fn conn ->
        entry = ServedTo.wanted?(conn.resp_headers, conn.resp_body) && entry(conn, before)
        if entry, do: prepend_resp_headers(conn, [{"server-timing", entry}]), else: conn
      end)
    end

    def name_owner(conn, _build), do: conn

    defp entry(conn, before) do
      if conn.private[:plug_session_info] not in [:renew, :drop],
        do: ServedTo.entry(Login.visitor(conn, :page), before)
    rescue
      # The app's hook may count on a pipeline that this page does not have. The route `owner` shows a real fault.
      _ -> nil
    end
  end
end
