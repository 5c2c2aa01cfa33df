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
    alias HologramIslands.{CommandRequest, CommandRunner, Request}
    alias HologramIslands.Plug.Exchange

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
           {{:ok, body}, conn} <- read(conn, Exchange.body(conn), Request.media_type(request)),
           conn = put_private(conn, :hologram_body, body),
           {{:ok, command}, conn} <- {CommandRequest.parse(body, options.modules), conn},
           {:ok, conn} <- check_csrf(fetch_session(conn), request, options.csrf) do
        {response, session} = CommandRunner.run(command, request, get_session(conn), conn.assigns)
        conn |> keep_session(session) |> Exchange.respond(response)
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

    defp read(conn, {:unread, _}, "application/json") do
      case read_body(conn, length: CommandRequest.max_body() + 1) do
        {:ok, json, conn} -> {{:ok, json}, conn}
        {:more, _, conn} -> {{:error, :body_too_large}, conn}
        {:error, _} -> {{:error, :malformed_json}, conn}
      end
    end

    defp read(conn, {:unread, _}, "multipart/form-data") do
      options = Plug.Parsers.MULTIPART.init(length: CommandRequest.max_upload())

      case Plug.Parsers.MULTIPART.parse(conn, "multipart", "form-data", %{}, options) do
        {:ok, parts, conn} -> {{:ok, {:form, parts}}, conn}
        {:error, :too_large, conn} -> {{:error, :upload_too_large}, conn}
      end
    rescue
      _ in [Plug.Parsers.ParseError, Plug.Parsers.BadEncodingError] ->
        # How much was read is lost with the exception, so the connection cannot be used again.
        conn =
          if get_http_protocol(conn) == :"HTTP/2",
            do: conn,
            else: put_resp_header(conn, "connection", "close")

        {{:error, :malformed_multipart}, conn}
    end

    defp read(conn, body, _type), do: {{:ok, body}, conn}

    defp check_csrf(conn, request, mode) do
      if mode == :unless_forwarded and CommandRunner.forwarded_by_node?(request),
        do: {:ok, conn},
        else: {:ok, Plug.CSRFProtection.call(conn, Plug.CSRFProtection.init([]))}
    rescue
      Plug.CSRFProtection.InvalidCSRFTokenError -> {{:error, :invalid_csrf_token}, conn}
    end

    # Only changes are written, so that a command that reads the session cannot undo another's write.
    defp keep_session(conn, session) do
      before = get_session(conn)
      conn = Enum.reduce(Map.keys(before) -- Map.keys(session), conn, &delete_session(&2, &1))

      for {key, value} <- session, Map.fetch(before, key) !== {:ok, value}, reduce: conn do
        conn -> put_session(conn, key, value)
      end
    end
  end
end
