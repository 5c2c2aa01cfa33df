defmodule HologramIslands.Router do
  @moduledoc """
  Mounts Hologram in a Phoenix router, behind the app's own pipeline and so with its login.

      import HologramIslands.Router

      scope "/" do
        pipe_through :browser
        hologram "/hologram", otp_app: :my_app
      end

  It serves the client files, answers the commands of the app's command modules and Hologram components,
  and serves Elixir pages at their routes. The rest goes to the sidecar, if one is configured.

    * `:otp_app`: the application that has the modules, or a list of them. Required.
    * `:from`: the client files, as for `Plug.Static`. The default is `priv/hologram/client`.
    * `:modules`: the command modules, if not all of the application's.
    * `:head`: HTML for the head of a page's document, or a function of the connection that gives it.
    * `:documents`: `false` leaves the pages' own routes to the router.
    * `:locals`: a function of the connection that gives `server.locals` for the sidecar.
    * `:csrf`: `:always`, the default, or `:unless_forwarded` to accept Node's signature for the token.

  Write functions as `&MyAppWeb.Islands.head/1`.
  """

  @compile {:no_warn_undefined, [Phoenix, Plug.Builder]}

  @defaults [:otp_app, :from, :modules, :locals, head: "", documents: true, csrf: :always]

  @doc "Mounts the endpoint at `path`, within the present scope."
  defmacro hologram(path, options) do
    quote bind_quoted: [path: path, options: options] do
      options =
        HologramIslands.Router.__mount__(
          __MODULE__,
          Phoenix.Router.scoped_path(__MODULE__, path),
          options
        )

      # Phoenix would log an upload's params as one text, which its filter cannot see into.
      Phoenix.Router.match(
        :*,
        Path.join(path, "*hologram_path"),
        HologramIslands.Plug.Mount,
        options,
        alias: false,
        as: nil,
        log: false
      )
    end
  end

  @doc false
  def __mount__(router, path, options) do
    options = checked(options)

    if String.trim(path, "/") == "",
      do:
        raise(
          ArgumentError,
          ~s(hologram takes every path under its own, so it cannot be at "/". Use "/hologram".)
        )

    number = Module.get_attribute(router, :hologram_mounts, 0)
    if number == 0, do: Module.put_attribute(router, :before_compile, __MODULE__)
    Module.put_attribute(router, :hologram_mounts, number + 1)
    # It tells apart mounts that differ only in their scopes.
    Map.put(options, :number, number)
  end

  @doc false
  defmacro __before_compile__(env) do
    mounts =
      for %{plug: HologramIslands.Plug.Mount} = route <-
            Module.get_attribute(env.module, :phoenix_routes),
          do: mount(route, env)

    quote do
      defoverridable call: 2

      def call(conn, options) do
        HologramIslands.Plug.Mount.around(
          conn,
          __MODULE__,
          unquote(Enum.reverse(mounts)),
          &super(&1, options)
        )
      end
    end
  end

  # The router has no route for a page, and the pipeline must see the page's own path: a login's guard
  # remembers it. So the mount's pipeline is compiled once more, for pages.
  defp mount(route, env) do
    plugs = for plug <- Enum.reverse(route.pipe_through), do: {plug, [], true}

    {conn, pipeline} =
      Plug.Builder.compile(env, plugs, init_mode: Phoenix.plug_init_mode(), log_on_halt: :debug)

    quote do
      %{
        at: unquote(Enum.drop(String.split(route.path, "/", trim: true), -1)),
        options: unquote(Macro.escape(route.plug_opts)),
        enter: fn conn ->
          unquote(conn) =
            conn
            |> Plug.Conn.merge_private(unquote(Macro.escape(Map.to_list(route.private))))
            |> Plug.Conn.merge_assigns(unquote(Macro.escape(Map.to_list(route.assigns))))

          unquote(pipeline)
        end
      }
    end
  end

  defp checked(options) do
    options = Map.new(Keyword.validate!(options, @defaults))
    apps = List.wrap(options[:otp_app])

    if apps == [] or not Enum.all?(apps, &is_atom/1),
      do:
        raise(
          ArgumentError,
          ~s(hologram needs the app's name: hologram "/hologram", otp_app: :my_app)
        )

    if options.csrf not in [:always, :unless_forwarded],
      do:
        raise(
          ArgumentError,
          "hologram's :csrf is :always or :unless_forwarded, got #{inspect(options.csrf)}"
        )

    for {name, value} <- options,
        is_function(value) or (name == :locals and value != nil),
        not (is_function(value, 1) and Function.info(value, :type) == {:type, :external}),
        do:
          raise(
            ArgumentError,
            "hologram's #{inspect(name)} must be a named function, such as &MyAppWeb.Islands.#{name}/1"
          )

    Map.merge(
      %{from: {hd(apps), "priv/hologram/client"}, modules: nil, locals: nil, apps: apps},
      options
    )
  end
end
