if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Login do
    @moduledoc false
    # Who is signed in, from a connection or a LiveView's socket.
    alias HologramIslands.{Config, Identity, Visitor}
    alias HologramIslands.Plug.Exchange
    alias HologramIslands.Protocol.Session

    @doc "For a request of the protocol."
    @spec of_request(Plug.Conn.t()) :: Identity.t()
    def of_request(conn), do: find(conn, false)

    @doc "A page must name the same user as the protocol's routes will."
    @spec of_page(Plug.Conn.t()) :: Identity.t()
    def of_page(%{private: %{hologram_assigns: assigns}} = conn),
      do: find(%{conn | assigns: assigns}, false)

    def of_page(conn), do: find(conn, true)

    @spec of_socket(map(), map()) :: Identity.t()
    def of_socket(socket, session \\ %{}) do
      # Within a template, a socket hides its assigns.
      assigns = if is_struct(socket.assigns), do: socket.assigns.__assigns__, else: socket.assigns
      of_assigns(assigns || %{}, session, socket.endpoint)
    end

    @doc "The hook gets a connection that has only these, so that one function serves both."
    @spec of_assigns(map(), map(), module() | nil) :: Identity.t()
    def of_assigns(assigns, session, endpoint) do
      private = %{
        plug_session: Session.new(session),
        plug_session_fetch: :done,
        hologram_locals: nil
      }

      base = endpoint && endpoint.config(:secret_key_base)
      find(%Plug.Conn{assigns: assigns, private: private, secret_key_base: base}, true)
    end

    @doc "For a Plug ahead of the router, whose own routes never see what a pipeline assigns."
    @spec pin(Plug.Conn.t()) :: Plug.Conn.t()
    def pin(%{private: %{phoenix_router: _}} = conn), do: conn

    def pin(conn),
      do: %{conn | private: Map.put_new(conn.private, :hologram_assigns, conn.assigns)}

    @spec visitor(Plug.Conn.t(), Identity.t()) :: Visitor.t()
    def visitor(conn, identity) do
      %Visitor{
        request: Exchange.request(conn),
        session: session(conn),
        assigns: conn.assigns,
        identity: identity,
        sidecar: if(Config.sidecar?() or proxy(conn) != nil, do: fn -> locals(conn) end)
      }
    end

    @doc "Tells the Plugs ahead of the proxy that there is one: its `locals` may be what names the user."
    @spec note_proxy(Plug.Conn.t(), (Plug.Conn.t() -> map()) | nil) :: :ok
    def note_proxy(conn, locals), do: :persistent_term.put(proxy_key(conn), %{locals: locals})

    @doc "The proxy has never needed `Plug.Session`."
    @spec fetch_session(Plug.Conn.t()) :: Plug.Conn.t()
    def fetch_session(conn),
      do: if(conn.private[:plug_session_fetch], do: Plug.Conn.fetch_session(conn), else: conn)

    @spec session(Plug.Conn.t()) :: map()
    def session(conn), do: fetch_session(conn).private[:plug_session] || %{}

    defp find(conn, page?) do
      conn = fetch_session(conn)

      evidence = %{
        conn: conn,
        session: session(conn),
        assigns: conn.assigns,
        locals: fn -> locals(conn) end,
        page?: page?
      }

      Identity.find(evidence, conn.secret_key_base)
    end

    defp locals(conn) do
      locals = Map.get_lazy(conn.private, :hologram_locals, fn -> proxy(conn)[:locals] end)
      if locals, do: locals.(conn), else: %{}
    end

    defp proxy(conn), do: :persistent_term.get(proxy_key(conn), nil)

    defp proxy_key(conn), do: {__MODULE__, conn.private[:phoenix_endpoint]}
  end
end
