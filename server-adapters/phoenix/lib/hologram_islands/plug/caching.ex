if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Caching do
    @moduledoc false
    # Changes the caching headers at the last moment, when all cookies are known.
    import Plug.Conn
    alias HologramIslands.Plug.Policy.Headers

    @doc "For a client file, which is the same for everyone."
    @spec without_cookies(Plug.Conn.t()) :: Plug.Conn.t()
    def without_cookies(conn),
      do: at_last(conn, &delete_resp_header(%{&1 | resp_cookies: %{}}, "set-cookie"))

    @doc "Keeps the response from shared caches if, once it is complete, `personal?` says so."
    @spec private_if(Plug.Conn.t(), (Plug.Conn.t() -> boolean())) :: Plug.Conn.t()
    def private_if(conn, personal?),
      do: at_last(conn, &if(personal?.(&1), do: private(&1), else: &1))

    @spec sets_cookie?(Plug.Conn.t()) :: boolean()
    def sets_cookie?(conn),
      do: conn.resp_cookies != %{} or get_resp_header(conn, "set-cookie") != []

    @doc "Lets the page's islands call `mark_personal/0`, since a template cannot change its connection."
    @spec watch_page(Plug.Conn.t()) :: Plug.Conn.t()
    def watch_page(conn) do
      # One process may serve several requests.
      Process.delete(__MODULE__)
      private_if(conn, fn _ -> Process.get(__MODULE__, false) end)
    end

    @spec mark_personal() :: term()
    def mark_personal, do: Process.put(__MODULE__, true)

    defp private(conn), do: %{conn | resp_headers: Headers.private(conn.resp_headers)}

    @doc "`register_before_send/2` would run it before the callbacks of earlier Plugs, such as the session's."
    @spec at_last(Plug.Conn.t(), (Plug.Conn.t() -> Plug.Conn.t())) :: Plug.Conn.t()
    def at_last(conn, callback),
      do: put_private(conn, :before_send, (conn.private[:before_send] || []) ++ [callback])
  end
end
