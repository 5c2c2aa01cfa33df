if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.MountedPages do
    @moduledoc false
    # A router's requests outside its mounts: an Elixir page is answered, and any other is readied for islands.
    import Plug.Conn
    alias HologramIslands.Beam.Registry
    alias HologramIslands.Plug.{Answer, Exchange, Files, Islands, Pages, Place, Visitor}
    alias HologramIslands.Plug.Policy.Routing

    @typedoc "`at` is the path's segments, and `enter` does what the router does ahead of the mount's own route."
    @type mount :: %{at: [String.t()], options: map(), enter: (Plug.Conn.t() -> Plug.Conn.t())}

    @doc "Halts the connection if it has answered."
    @spec call(Plug.Conn.t(), module(), [mount()]) :: Plug.Conn.t()
    def call(conn, router, mounts) do
      mounts =
        for %{options: options} = mount <- mounts,
            # Its scope may be for other hosts.
            match?(%{plug_opts: ^options}, Place.route(router, conn, mount.at ++ ["page"])),
            do: Map.put(mount, :registry, Registry.of_apps(options.apps, Place.reloading?(conn)))

      conn = prepare(conn, List.first(mounts))
      Enum.find_value(mounts, conn, &document(conn, router, &1))
    end

    defp prepare(conn, nil), do: conn

    defp prepare(conn, %{options: options, registry: registry}) do
      conn = if conn.private[:plug_session_fetch], do: Islands.prepare(conn, registry), else: conn
      conn |> Visitor.prepare(options.locals) |> Pages.name_owner(Files.build(options.from))
    end

    defp document(conn, router, %{at: at, options: options, registry: registry} = mount) do
      # Where the mount's path has a param, the page would not know its scripts' URL.
      with true <- options.documents and not Enum.any?(at, &String.contains?(&1, ":")),
           {:document, page, params} <- Routing.document(Exchange.request(conn), registry) do
        shell = %{at: Enum.map_join(conn.script_name ++ at, &"/#{&1}"), head: options.head}

        conn =
          merge_private(fetch_query_params(conn), [
            {:phoenix_router, router},
            {router, conn.script_name}
          ])

        conn = mount.enter.(conn)
        if conn.halted, do: conn, else: Answer.document(conn, {page, params}, registry, shell)
      else
        _ -> nil
      end
    end
  end
end
