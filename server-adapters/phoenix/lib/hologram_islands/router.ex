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

    mounts = Module.get_attribute(router, :hologram_mounts, [])
    if mounts == [], do: Module.put_attribute(router, :before_compile, __MODULE__)

    Module.put_attribute(
      router,
      :hologram_mounts,
      mounts ++ [{String.split(path, "/", trim: true), options}]
    )

    options
  end

  @doc false
  defmacro __before_compile__(_env) do
    quote do
      defoverridable call: 2

      def call(conn, options) do
        HologramIslands.Plug.Mount.around(conn, __MODULE__, @hologram_mounts, &super(&1, options))
      end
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
