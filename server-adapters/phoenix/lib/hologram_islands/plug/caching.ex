if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Caching do
    @moduledoc false
    # A shared cache gives what it stored to every visitor, cookies included.
    import Plug.Conn

    @for_shared_caches ~w(public s-maxage proxy-revalidate private)
    # A CDN obeys these in place of Cache-Control.
    @cdn_headers ~w(cdn-cache-control surrogate-control)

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

    defp private(conn) do
      directives =
        conn |> get_resp_header("cache-control") |> Enum.flat_map(&Plug.Conn.Utils.list/1)

      conn = Enum.reduce(@cdn_headers, conn, &delete_resp_header(&2, &1))

      if "private" in directives and "public" not in directives do
        conn
      else
        kept =
          Enum.reject(directives, &String.starts_with?(String.downcase(&1), @for_shared_caches))

        conn
        |> delete_resp_header("cache-control")
        |> put_resp_header("cache-control", Enum.join(["private" | kept], ", "))
      end
    end

    # `register_before_send/2` would run it before the callbacks of earlier Plugs, such as the session's.
    defp at_last(conn, callback),
      do: put_private(conn, :before_send, (conn.private[:before_send] || []) ++ [callback])
  end
end
