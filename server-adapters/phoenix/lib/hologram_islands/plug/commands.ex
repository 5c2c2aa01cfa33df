if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Commands do
    @moduledoc """
    Answers commands in Elixir, and the route `owner` beside them, and lets other requests by.
    It belongs after `Plug.Session`.

      * `:modules`: those that `use HologramIslands.Commands`. Required.
      * `:at`: the path. The default is `"/hologram/command"`.
      * `:undeclared`: `:refuse`, the default, or `:pass` to leave other commands to the proxy.
      * `:csrf`: `:always`, the default, or `:unless_forwarded` to accept Node's signature for the token.
    """
    @behaviour Plug
    alias HologramIslands.{Config, Dispatch}
    alias HologramIslands.Plug.{Answer, Files, Login, Pages, Place}

    @type option ::
            {:modules, [module()]}
            | {:at, String.t()}
            | {:undeclared, :refuse | :pass}
            | {:csrf, :always | :unless_forwarded}

    @impl true
    @spec init([option()]) :: map()
    def init(options) do
      Keyword.fetch!(options, :modules)

      Map.new(
        Keyword.validate!(options, [
          :modules,
          at: "/hologram/command",
          undeclared: :refuse,
          csrf: :always
        ])
      )
    end

    @impl true
    def call(conn, options) do
      forwarded_at = Place.forwarded_at(conn, __MODULE__)
      undeclared = if forwarded_at, do: :refuse, else: options.undeclared
      build = Files.usual_build(conn)

      proxy = Login.proxy(conn)

      app = %Dispatch{
        modules: options.modules,
        build: build && build.build,
        undeclared: undeclared,
        # Where only the proxy can tell who is signed in, the browser's own check has to do.
        checks_owner?: proxy != :unusable or Config.identify() != :default
      }

      conn = Login.pin(conn)

      case route(conn, options.at, forwarded_at) do
        "command" ->
          Answer.protocol(conn, "command", app, options.csrf)

        # A proxy that comes next answers it, with its `locals`.
        "owner" when forwarded_at != nil or (undeclared == :refuse and proxy == nil) ->
          Answer.protocol(conn, "owner", app)

        _ ->
          Pages.name_owner(conn, build)
      end
      |> Place.finish(forwarded_at)
    end

    defp route(%{request_path: at}, at, _forwarded_at), do: "command"

    defp route(conn, at, forwarded_at) when forwarded_at in [nil, ""],
      do: if(conn.request_path == Path.join(Path.dirname(at), "owner"), do: "owner")

    defp route(%{path_info: []}, _at, _forwarded_at), do: "command"
    defp route(conn, _at, _forwarded_at), do: Enum.join(conn.path_info, "/")
  end
end
