if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.LiveReloader do
    @moduledoc """
    For development, ahead of the code reloader:

        plug HologramIslands.LiveReloader, otp_app: :my_app
        plug Phoenix.CodeReloader

    It serves the watcher's files at `/hologram`, so that they wait for no compilation. And it gives
    Phoenix's error pages `holo.js`, so that they reload once the island at fault is put right.
    """
    @behaviour Plug
    import Plug.Conn
    alias HologramIslands.Plug.Files

    @script ~s(<script src="/hologram/holo.js"></script>)

    @impl true
    def init(options), do: Files.default(Keyword.fetch!(options, :otp_app))

    @impl true
    def call(%{path_info: ["hologram", name]} = conn, from), do: Files.serve(conn, name, from)
    def call(conn, _from), do: register_before_send(conn, &add_script/1)

    defp add_script(%{status: 500, state: :set} = conn) do
      if match?(["text/html" <> _], get_resp_header(conn, "content-type")),
        do: %{conn | resp_body: [conn.resp_body, @script]},
        else: conn
    end

    defp add_script(conn), do: conn
  end
end
