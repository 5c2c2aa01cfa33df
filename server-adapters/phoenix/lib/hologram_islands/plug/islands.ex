if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Islands do
    @moduledoc false
    # The visitor, for `init/3`. A template cannot change its connection, so what `<.island module>` does
    # to the session and cookies waits in the process dictionary until the page is sent.
    import Plug.Conn
    alias Hologram.Server
    alias HologramIslands.Beam.{Registry, Visit}
    alias HologramIslands.Plug.{Caching, Intake, Login}
    alias HologramIslands.Plug.Policy.SessionWrites

    @spec prepare(Plug.Conn.t(), Registry.t()) :: Plug.Conn.t()
    def prepare(%{private: %{hologram_registry: _}} = conn, registry),
      do: put_private(conn, :hologram_registry, registry)

    def prepare(conn, registry) do
      # One process may serve several requests.
      Process.delete(__MODULE__)

      # Callbacks run last first, and fetching registers the one that writes the session.
      conn
      |> fetch_session()
      |> put_private(:hologram_registry, registry)
      |> Caching.watch_page()
      |> register_before_send(&apply_changes/1)
    end

    @doc "Gives `render` the server as the page's earlier islands left it."
    @spec within(Plug.Conn.t(), (Server.t() -> {result, Server.t()})) :: result
          when result: term()
    def within(%{private: %{hologram_registry: registry}} = conn, render) do
      fresh = Visit.server(Login.visitor(conn, :page), registry)
      {before, latest} = Process.get(__MODULE__, {fresh.session, fresh})
      {result, finished} = render.(Visit.carry(fresh, latest))
      Process.put(__MODULE__, {before, Visit.carry(fresh, finished)})
      result
    end

    def within(_conn, _render),
      do:
        raise(
          ArgumentError,
          "<.island conn={…}> needs `hologram` in the router, or HologramIslands.Plug."
        )

    defp apply_changes(conn) do
      case Process.delete(__MODULE__) do
        nil ->
          conn

        {before, server} ->
          conn
          |> Intake.write_session(SessionWrites.with_login(before, server.session))
          |> merge_resp_headers(server.response_headers)
          |> prepend_resp_headers(Visit.cookie_headers(server))
      end
    end
  end
end
