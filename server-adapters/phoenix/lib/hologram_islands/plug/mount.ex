if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Mount do
    @moduledoc false
    # What `HologramIslands.Router.hologram/2` puts in a router: `around/4` runs ahead of the pipeline
    # for every request, and `call/2` behind it for ours.
    @behaviour Plug
    import Plug.Conn
    alias HologramIslands.{Config, Dispatch}
    alias HologramIslands.Beam.Registry
    alias HologramIslands.Plug.{Answer, Exchange, Files, Islands, Pages, Pipeline, Place, Visitor}
    alias HologramIslands.Plug.Policy.Routing

    @type mount :: {[String.t()], map()}

    @spec around(Plug.Conn.t(), module(), [mount()], (Plug.Conn.t() -> Plug.Conn.t())) ::
            Plug.Conn.t()
    def around(conn, router, mounts, dispatch) do
      case Place.route(router, conn, conn.path_info) do
        %{plug: __MODULE__, plug_opts: options, path_params: %{"hologram_path" => rest}} ->
          own(conn, Enum.join(Enum.take(conn.path_info, -length(rest)), "/"), options, dispatch)

        _ ->
          # A scope may be for other hosts.
          mounts =
            Enum.filter(mounts, fn {at, options} ->
              match?(%{plug_opts: ^options}, Place.route(router, conn, at ++ ["page"]))
            end)

          other(conn, mounts, dispatch)
      end
    end

    # Files skip the pipeline: they need no query for the user, and the login page needs them too.
    defp own(conn, rest, options, dispatch) do
      build = Files.build(options.from)
      route = Routing.own_route(rest)

      conn =
        if match?({:client_file, _}, route), do: Files.serve(conn, rest, options.from), else: conn

      cond do
        conn.halted ->
          conn

        rest == "holo.js" and not Config.sidecar?() ->
          conn |> Files.for_everyone() |> Exchange.respond(Files.unbuilt(options.from))

        true ->
          conn
          |> put_private(:hologram_locals, options.locals)
          |> put_private(:hologram_task, {route, build})
          |> Pipeline.shield(rest)
          |> dispatch.()
      end
    end

    defp other(conn, [], dispatch), do: dispatch.(conn)

    defp other(conn, [{_, options} | _] = mounts, dispatch) do
      registry = registry(conn, options)
      conn = if conn.private[:plug_session_fetch], do: Islands.prepare(conn, registry), else: conn

      conn =
        conn |> Visitor.prepare(options.locals) |> Pages.name_owner(Files.build(options.from))

      case Enum.find_value(
             mounts,
             &page(conn, &1, if(elem(&1, 1).apps == options.apps, do: registry))
           ) do
        nil ->
          dispatch.(conn)

        # By way of the mount's own route, so that its pipeline runs.
        {at, task} ->
          dispatch.(%{put_private(conn, :hologram_task, task) | path_info: at ++ ["page"]})
      end
    end

    defp page(conn, {at, options}, registry) do
      with true <- options.documents and not Enum.any?(at, &String.contains?(&1, ":")),
           registry = registry || registry(conn, options),
           {:document, page, params} <- Routing.document(Exchange.request(conn), registry) do
        shell = %{at: Enum.map_join(conn.script_name ++ at, &"/#{&1}"), head: options.head}
        {at, {:document, {page, params}, registry, shell, conn.path_info}}
      else
        _ -> nil
      end
    end

    @impl true
    def init(options), do: options

    @impl true
    def call(
          %{private: %{hologram_task: {:document, page, registry, shell, path_info}}} = conn,
          _options
        ),
        do: Answer.document(%{conn | path_info: path_info}, page, registry, shell)

    def call(%{private: %{hologram_task: {route, build}}} = conn, options),
      do: answer(Pipeline.passed(conn), route, build, options)

    defp answer(conn, {:protocol, name}, build, options) do
      registry = registry(conn, options)

      app = %Dispatch{
        registry: registry,
        modules: options.modules || Registry.command_modules(registry),
        build: build && build.build,
        undeclared: if(Config.sidecar?(), do: :pass, else: :refuse)
      }

      answered =
        if Config.sidecar?() and Answer.for_node?(conn),
          do: conn,
          else: Answer.protocol(conn, name, app, options.csrf)

      if answered.halted, do: answered, else: Answer.sidecar(answered, name, Visitor.locals(conn))
    end

    defp answer(conn, {:client_file, rest}, _build, options) do
      cond do
        Config.sidecar?() ->
          unbuilt =
            &if(rest == "holo.js" and &1.status == 502, do: Files.unbuilt(options.from), else: &1)

          Answer.sidecar(conn, rest, Visitor.locals(conn), unbuilt)

        rest in ~w(pull events subscriptions) ->
          Answer.not_found(conn, "Stores and realtime need the sidecar, and the app has none.")

        true ->
          Answer.not_found(conn)
      end
    end

    defp registry(conn, options), do: Registry.of_apps(options.apps, Place.reloading?(conn))
  end
end
