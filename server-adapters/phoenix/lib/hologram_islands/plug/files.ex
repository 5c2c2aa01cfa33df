if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Files do
    @moduledoc false
    # The client files, and the manifest among them.
    alias HologramIslands.{Build, Config, Log}
    alias HologramIslands.Plug.Caching
    alias HologramIslands.Plug.Policy.Headers
    alias HologramIslands.Protocol.{JSON, Response}

    @spec default(atom()) :: {atom(), String.t()}
    def default(app), do: {app, "priv/hologram/client"}

    @doc "Raises in development if the build is of a later release."
    @spec build(term()) :: Build.t() | nil
    def build(from), do: if(folder = folder(from), do: Build.check!(Build.read(folder)))

    @doc "For a Plug that has no option `:from`."
    @spec usual_build(Plug.Conn.t()) :: Build.t() | nil
    def usual_build(%{private: %{phoenix_endpoint: endpoint}}),
      do: build(default(endpoint.config(:otp_app)))

    def usual_build(_conn), do: nil

    # The application of a one-file script has no folder.
    defp folder({app, _path} = from), do: if(is_list(:code.lib_dir(app)), do: Build.folder(from))
    defp folder(from), do: Build.folder(from)

    @doc "Halts the connection if there is such a file."
    @spec serve(Plug.Conn.t(), String.t(), term()) :: Plug.Conn.t()
    def serve(conn, rest, from) do
      asked = %{for_everyone(conn) | path_info: String.split(rest, "/", trim: true)}

      served =
        Plug.Static.call(
          asked,
          Plug.Static.init(
            at: "/",
            from: from,
            cache_control_for_etags: Headers.file_lifetime(rest)
          )
        )

      if served.halted, do: %{served | path_info: conn.path_info}, else: conn
    end

    @doc "`protect_from_forgery` raises at a script, lest it hold a visitor's data. Ours hold none."
    @spec for_everyone(Plug.Conn.t()) :: Plug.Conn.t()
    def for_everyone(conn),
      do:
        conn
        |> Plug.Conn.put_private(:plug_skip_csrf_protection, true)
        |> Caching.without_cookies()

    @doc "The answer for `holo.js` when there is none. A browser runs no script that comes with an error."
    @spec unbuilt(term()) :: Response.t()
    def unbuilt(from) do
      message = Build.missing(Build.folder(from))
      Log.once(:error, message)

      if Config.env() == :dev do
        headers = [{"content-type", "text/javascript"}, {"cache-control", "no-store"}]

        %Response{
          status: 200,
          headers: headers,
          body: "console.error(#{JSON.encode!(message)});\n"
        }
      else
        Response.error(
          404,
          :not_found,
          "The islands have not been built. The server's log says more."
        )
      end
    end
  end
end
