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
    alias HologramIslands.Commands.Runner
    alias HologramIslands.Plug.{Exchange, Intake}
    alias HologramIslands.Plug.Policy.{Guards, Routing}
    alias HologramIslands.Protocol.CommandRequest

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
    def call(%{request_path: at} = conn, %{at: at} = options) do
      request = Exchange.request(conn)

      with {:ok, conn} <- {CommandRequest.check_head(request), conn},
           {{:ok, body}, conn} <- Intake.read(conn, request),
           {{:ok, command}, conn} <- {CommandRequest.parse(body, options.modules), conn},
           {:ok, conn} <- check_csrf(fetch_session(conn), request, options.csrf) do
        {response, session} = Runner.run(command, request, get_session(conn), conn.assigns)
        conn |> Intake.keep_session(get_session(conn), session) |> Exchange.respond(response)
      else
        {{:error, code}, conn} -> refuse(conn, code, request, options.undeclared)
      end
    end

    def call(conn, _options), do: conn

    defp refuse(conn, code, request, undeclared) do
      if Routing.pass_on?(code, request, undeclared),
        do: conn,
        else: Exchange.respond(conn, CommandRequest.refusal(code))
    end

    defp check_csrf(conn, request, mode),
      do:
        if(Guards.needs_csrf_token?(request, mode), do: Intake.check_csrf(conn), else: {:ok, conn})
  end
end
