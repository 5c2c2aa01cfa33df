if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Login do
    @moduledoc false
    # Who is signed in, from a connection or a LiveView's socket.
    alias HologramIslands.{Config, Identity, Visitor}
    alias HologramIslands.Plug.Exchange
    alias HologramIslands.Plug.Policy.KnownProxy
    alias HologramIslands.Protocol.Session

    @doc "For the sidecar, which is sent these `locals`."
    @spec of_request(Plug.Conn.t(), map()) :: Identity.t()
    def of_request(conn, locals), do: find(conn, :request, fn -> locals end)

    @doc "For the sidecar. A page must name the same user as the protocol's routes will."
    @spec of_page(Plug.Conn.t()) :: Identity.t()
    def of_page(conn), do: Visitor.issuer(visitor(conn, :page))

    @spec of_socket(map(), map()) :: Identity.t()
    def of_socket(socket, session \\ %{}) do
      # Within a template, a socket hides its assigns.
      assigns = if is_struct(socket.assigns), do: socket.assigns.__assigns__, else: socket.assigns
      of_assigns(assigns || %{}, session, socket.endpoint)
    end

    @doc "The hook gets a connection that has only these, so that one function serves both."
    @spec of_assigns(map(), map(), module() | nil) :: Identity.t()
    def of_assigns(assigns, session, endpoint) do
      private = %{plug_session: Session.new(session), plug_session_fetch: :done}
      base = endpoint && endpoint.config(:secret_key_base)

      find(
        %Plug.Conn{assigns: assigns, private: private, secret_key_base: base},
        :page,
        &Map.new/0
      )
    end

    @doc "For a Plug ahead of the router, whose own routes never see what later Plugs fetch and assign."
    @spec pin(Plug.Conn.t()) :: Plug.Conn.t()
    def pin(%{private: %{phoenix_router: _}} = conn), do: conn

    def pin(conn),
      do:
        Plug.Conn.put_private(
          conn,
          :hologram_pinned,
          {conn.assigns, conn.private[:plug_session_fetch] != nil}
        )

    @spec visitor(Plug.Conn.t(), :request | :page) :: Visitor.t()
    def visitor(conn, kind) do
      conn = fetch_session(conn)
      {seen, kind} = as_pinned(conn, kind)
      locals = locals(seen, kind)

      %Visitor{
        request: Exchange.request(conn),
        session: session(conn),
        assigns: conn.assigns,
        identity: find(seen, kind, &Map.new/0),
        issuer: locals && fn -> find(seen, kind, locals) end,
        sidecar: if(Config.sidecar?() or proxy(conn) != nil, do: locals || (&Map.new/0))
      }
    end

    @spec proxy(Plug.Conn.t()) :: KnownProxy.t() | nil
    def proxy(conn), do: KnownProxy.get(conn.private[:phoenix_endpoint])

    @doc "The proxy has never needed `Plug.Session`."
    @spec fetch_session(Plug.Conn.t()) :: Plug.Conn.t()
    def fetch_session(conn),
      do: if(conn.private[:plug_session_fetch], do: Plug.Conn.fetch_session(conn), else: conn)

    @spec session(Plug.Conn.t()) :: map()
    def session(conn), do: fetch_session(conn).private[:plug_session] || %{}

    defp as_pinned(%{private: %{hologram_pinned: {assigns, session?}}} = conn, :page) do
      private =
        if session?,
          do: conn.private,
          else: Map.drop(conn.private, [:plug_session, :plug_session_fetch])

      {%{conn | assigns: assigns, private: private}, :pinned}
    end

    defp as_pinned(conn, kind), do: {conn, kind}

    defp find(conn, kind, locals) do
      conn = fetch_session(conn)

      evidence = %{
        conn: conn,
        session: session(conn),
        assigns: conn.assigns,
        locals: locals,
        page?: kind == :page
      }

      Identity.find(evidence, conn.secret_key_base)
    end

    defp locals(%{private: %{hologram_locals: nil}}, _kind), do: nil

    defp locals(%{private: %{hologram_locals: locals}} = conn, :request),
      do: fn -> locals.(conn) end

    defp locals(%{private: %{hologram_locals: locals}} = conn, _kind),
      do: fn -> out_of_place(locals, conn) end

    defp locals(conn, _kind) do
      case proxy(conn) do
        {:locals, locals} -> fn -> out_of_place(locals, conn) end
        _ -> nil
      end
    end

    # The function was written for another point in the request, and may miss what it has there.
    defp out_of_place(locals, conn) do
      locals.(conn)
    rescue
      _ -> %{}
    end
  end
end
