if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.LiveReloader do
    @moduledoc """
    Lets the watcher reload Phoenix's error pages, which have no `holo.js` of their own, once the
    island that caused one is put right. It belongs in development, ahead of the code reloader:

        plug HologramIslands.LiveReloader, otp_app: :my_app
        plug Phoenix.CodeReloader
    """
    @behaviour Plug
    import Plug.Conn
    alias HologramIslands.Tooling.Build

    @path "/hologram/holo.js"
    @query "error-page"

    @impl true
    def init(options), do: Keyword.fetch!(options, :otp_app)

    # The router cannot serve it while the application does not compile.
    @impl true
    def call(%{request_path: @path, query_string: @query} = conn, app) do
      {status, script} =
        case File.read(Application.app_dir(app, [Build.out(), "client/holo.js"])) do
          {:ok, script} -> {200, script}
          {:error, _} -> {404, ""}
        end

      conn |> put_resp_content_type("text/javascript") |> send_resp(status, script) |> halt()
    end

    def call(conn, _app), do: register_before_send(conn, &add_script/1)

    defp add_script(%{status: 500, state: :set} = conn) do
      if match?(["text/html" <> _], get_resp_header(conn, "content-type")),
        do: %{conn | resp_body: [conn.resp_body, ~s(<script src="#{@path}?#{@query}"></script>)]},
        else: conn
    end

    defp add_script(conn), do: conn
  end
end
