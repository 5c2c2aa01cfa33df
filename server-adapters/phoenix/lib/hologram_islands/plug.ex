if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug do
    @moduledoc """
    Runs the server half of modules that `use Hologram.Component` or `Hologram.Page`, and serves the client
    files. It belongs after `Plug.Session`, and lets other requests by.

      * `:otp_app`: the application that has the modules, or a list of them. Required.
      * `:from`: the client files, as for `Plug.Static`. The default is `priv/hologram/client`.
      * `:at`: the endpoint's path. The default is `"/hologram"`.
      * `:head`: HTML for the head of a page's document, or a function of the connection that gives it.
      * `:documents`: `false` leaves the pages' own routes to the router.
      * `:undeclared`: `:refuse`, the default, or `:pass` to leave what is not ours to the next Plug.
    """
    @behaviour Plug
    import Plug.Conn
    alias HologramIslands.Beam.{Document, Endpoint, Registry}
    alias HologramIslands.Plug.{Caching, Exchange, Intake, Islands}
    alias HologramIslands.Plug.Policy.{Guards, Routing}
    alias HologramIslands.Protocol.Request

    @type option ::
            {:otp_app, atom() | [atom()]}
            | {:from, term()}
            | {:at, String.t()}
            | {:head, iodata() | (Plug.Conn.t() -> iodata())}
            | {:documents, boolean()}
            | {:undeclared, :refuse | :pass}

    @impl true
    @spec init([option()]) :: map()
    def init(options) do
      apps = List.wrap(Keyword.fetch!(options, :otp_app))
      from = {hd(apps), "priv/hologram/client"}
      defaults = [from: from, at: "/hologram", head: "", documents: true, undeclared: :refuse]
      options = Map.new(Keyword.validate!(options, [:otp_app | defaults]))

      Map.merge(options, %{
        apps: apps,
        static: Plug.Static.init(at: options.at, from: options.from)
      })
    end

    @impl true
    def call(conn, options) do
      registry = Registry.of_apps(options.apps)
      request = Exchange.request(conn)

      case Routing.route(request, registry, options) do
        {:protocol, route} -> answer(conn, request, route, registry, options)
        {:document, page, params} -> document(conn, page, params, registry, options)
        :client_file -> client_file(conn, options)
        :host -> Islands.prepare(conn, registry)
      end
    end

    defp client_file(conn, options) do
      served = Plug.Static.call(Caching.without_cookies(conn), options.static)
      if served.halted, do: served, else: conn
    end

    defp answer(conn, request, route, registry, %{undeclared: undeclared}) do
      with {:ok, conn} <- {Endpoint.check_head(route, request), conn},
           {{:ok, body}, conn} <- read(conn, request),
           {{:ok, run}, conn} <-
             {Endpoint.prepare(route, request, body, registry, undeclared), conn},
           {:ok, conn} <- Intake.check_csrf(fetch_session(conn)) do
        respond(conn, run.(Islands.server(conn, registry)))
      else
        {{:error, code}, conn} ->
          if Routing.pass_on?(code, request, undeclared),
            do: conn,
            else: Exchange.respond(conn, Endpoint.refusal(route, code))
      end
    end

    defp read(conn, %Request{method: "GET"}), do: {{:ok, ""}, conn}
    defp read(conn, request), do: Intake.read(conn, request)

    defp document(conn, page, params, registry, options) do
      {:ok, conn} = Intake.check_csrf(fetch_session(conn))
      head = if is_function(options.head), do: options.head.(conn), else: options.head
      shell = %{at: options.at, head: head, csrf_token: Plug.CSRFProtection.get_csrf_token()}

      conn
      |> merge_resp_headers(Guards.document_headers())
      |> Caching.private_if(&Caching.sets_cookie?/1)
      |> respond(Document.answer(page, params, Islands.server(conn, registry), shell))
    end

    defp respond(conn, {response, server}),
      do:
        conn
        |> Intake.keep_visitor(get_session(conn), server)
        |> Exchange.respond(response)
  end
end
