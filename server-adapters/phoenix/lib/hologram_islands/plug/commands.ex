if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Commands do
    @moduledoc """
    Answers commands in Elixir, and lets other requests by. It belongs after `Plug.Session`.

      * `:modules`: those that `use HologramIslands.Commands`. Required.
      * `:at`: the path. The default is `"/hologram/command"`.
      * `:undeclared`: `:refuse`, the default, or `:pass` to leave other commands to the proxy.
      * `:csrf`: `:always`, the default, or `:unless_forwarded` to accept Node's signature for the token.
    """
    @behaviour Plug
    import Plug.Conn
    alias HologramIslands.{CommandRequest, CommandRunner}
    alias HologramIslands.Plug.{Exchange, Intake}

    @impl true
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
    def call(%{request_path: at} = conn, %{at: at} = options) do
      request = Exchange.request(conn)

      with {:ok, conn} <- {CommandRequest.check_head(request), conn},
           {{:ok, body}, conn} <- Intake.read(conn, request),
           {{:ok, command}, conn} <- {CommandRequest.parse(body, options.modules), conn},
           {:ok, conn} <- check_csrf(fetch_session(conn), request, options.csrf) do
        {response, session} = CommandRunner.run(command, request, get_session(conn), conn.assigns)
        conn |> Intake.keep_session(get_session(conn), session) |> Exchange.respond(response)
      else
        {{:error, code}, conn} -> refuse(conn, code, request, options.undeclared)
      end
    end

    def call(conn, _options), do: conn

    # What Node forwarded must not go back to it: the two would pass it to and fro.
    defp refuse(conn, code, request, undeclared) do
      if undeclared == :pass and code in [:unknown_component, :unknown_command] and
           not CommandRunner.forwarded_by_node?(request),
         do: conn,
         else: Exchange.respond(conn, CommandRequest.refusal(code))
    end

    defp check_csrf(conn, request, mode) do
      if mode == :unless_forwarded and CommandRunner.forwarded_by_node?(request),
        do: {:ok, conn},
        else: Intake.check_csrf(conn)
    end
  end
end
