# Stands in for Phoenix in test/hosts/phoenix.test.ts: prints its servers' URLs, and ends with its input.
for name <- ~w(json probe loopback source), do: Code.require_file("#{name}.exs", __DIR__)

defmodule Test.Host do
  alias HologramIslands.{Dispatch, Identity, Visitor}
  alias HologramIslands.Beam.Registry
  alias HologramIslands.Plug.Policy.SessionWrites
  alias HologramIslands.Protocol.{Cookies, Markup, Request, Response, Signature}
  alias HologramIslands.Sidecar.{Prerender, Proxy}

  alias Test.{JSON, Loopback}

  @registry Registry.new(Enum.flat_map(~w(protocol.ex fields.ex), &Test.Source.fixture/1))
  @modules [Test.Probe, Test.Forbidden, Test.Members]

  def components(request, socket),
    do: answer(request, socket, %Dispatch{registry: @registry, build: "this-build"})

  def commands(request, socket),
    do: answer(request, socket, %Dispatch{modules: @modules, build: "this-build"})

  defp answer(%{path: "/hologram/" <> route} = request, socket, app) do
    body = parsed_body(request, socket)

    with :ok <- Dispatch.check_head(route, request),
         {:ok, run} <- Dispatch.prepare(route, request, body, app) do
      visitor = %Visitor{
        request: request,
        session: session(request),
        assigns: %{forwarded: Signature.forwarded_by_node?(request)},
        identity: identity(request),
        sidecar: if(Request.header(request, "x-ask-sidecar"), do: fn -> %{} end)
      }

      {response, writes} = run.(visitor)

      if writes == [],
        do: response,
        else: keep_session(response, SessionWrites.apply_to(visitor.session, writes))
    else
      {:error, code} -> Dispatch.refusal(route, code, request, app)
    end
    |> Loopback.respond(socket)
  end

  # The header stands for the pipeline of `mix phx.gen.auth`.
  defp identity(request) do
    assigns =
      for {"x-user", id} <- request.headers,
          into: %{},
          do: {:current_user, %{id: String.to_integer(id)}}

    Identity.find(%{session: session(request), assigns: assigns})
  end

  def proxy(%{path: "/prerender"} = request, socket) do
    %{"tag" => tag, "props" => props} = JSON.decode!(Loopback.body(request, socket))

    island = %{
      component: tag,
      props: props,
      cid: "c",
      attributes: Markup.attributes(props, [], %{id: "c"})
    }

    case Prerender.html(island, [], %{user: "rendered"}, identity(request)) do
      {:ok, rendered} -> Response.json(200, rendered)
      :error -> Response.json(200, %{})
    end
    |> Loopback.respond(socket)
  end

  def proxy(request, socket) do
    read = fn
      <<piece::binary-65_536, rest::binary>> -> {:more, piece, rest}
      last -> {:ok, last, ""}
    end

    forward(request, {:unread, read}, Loopback.body(request, socket), socket)
  end

  def proxy_after_parsers(request, socket),
    do: forward(request, parsed_body(request, socket), nil, socket)

  # Unsigned, which only a test can afford.
  defp session(request) do
    case Cookies.parse(Request.header(request, "cookie")) do
      %{"session" => text} -> :erlang.binary_to_term(Base.decode64!(text), [:safe])
      _ -> %{}
    end
  end

  defp keep_session(response, session) do
    line = Cookies.line("session", Base.encode64(:erlang.term_to_binary(session)), [])
    Response.add_headers(response, [{"set-cookie", line}])
  end

  defp forward(request, body, state, socket) do
    {response, _} = Proxy.forward(request, body, %{user: "proxied"}, state, identity(request))
    Loopback.respond(response, socket)
  end

  defp parsed_body(request, socket) do
    body = Loopback.body(request, socket)

    case String.split(Request.header(request, "content-type") || "", "; boundary=") do
      [_, boundary] ->
        {:form,
         body |> String.split("--" <> boundary) |> Enum.slice(1..-2//1) |> Map.new(&part/1)}

      ["multipart/form-data"] ->
        {:form, %{}}

      _ ->
        body
    end
  end

  defp part(text) do
    [head, content] = String.split(String.replace_suffix(text, "\r\n", ""), "\r\n\r\n", parts: 2)

    case Regex.run(~r/ name="(.*?)"(?:; filename="(.*?)"\r\ncontent-type: (.*))?/i, head) do
      [_, name] ->
        {name, content}

      [_, name, filename, type] ->
        path = "upload-#{System.unique_integer([:positive])}"
        File.write!(path, content)
        {name, %{path: path, filename: filename, content_type: type}}
    end
  end
end

Logger.configure(level: :none)
Application.put_all_env(hologram_islands: [json_library: Test.JSON, render_timeout: 10_000])

handlers = [
  &Test.Host.commands/2,
  &Test.Host.proxy/2,
  &Test.Host.proxy_after_parsers/2,
  &Test.Host.components/2
]

IO.puts(Enum.map_join(handlers, " ", &Test.Loopback.start/1))
Application.put_env(:hologram_islands, :sidecar, String.trim(IO.gets("")))
IO.puts("ready")
IO.read(:eof)
