# Stands in for Phoenix in test/hosts/phoenix.test.ts: prints its servers' URLs, and ends with its input.
for name <- ~w(json probe loopback), do: Code.require_file("#{name}.exs", __DIR__)

defmodule Test.Host do
  alias HologramIslands.{
    CommandRequest,
    CommandRunner,
    Cookies,
    Markup,
    Prerender,
    Proxy,
    Request,
    Response
  }

  alias Test.{JSON, Loopback}

  def commands(request, socket) do
    body = parsed_body(request, socket)

    with :ok <- CommandRequest.check_head(request),
         {:ok, command} <- CommandRequest.parse(body, [Test.Probe, Test.Forbidden, Test.Members]) do
      session = JSON.decode!(Cookies.parse(Request.header(request, "cookie"))["session"] || "{}")
      assigns = %{forwarded: CommandRunner.forwarded_by_node?(request)}
      {response, session} = CommandRunner.run(command, request, session, assigns)

      Response.add_headers(response, [
        {"set-cookie", Cookies.line("session", JSON.encode!(session), [])}
      ])
    else
      {:error, code} -> CommandRequest.refusal(code)
    end
    |> Loopback.respond(socket)
  end

  def proxy(%{path: "/prerender"} = request, socket) do
    %{"tag" => tag, "props" => props} = JSON.decode!(Loopback.body(request, socket))

    island = %{
      component: tag,
      props: props,
      cid: "c",
      attributes: Markup.attributes(props, [], %{id: "c"})
    }

    case Prerender.html(island, [], %{user: "rendered"}) do
      {:ok, html, cookies} -> Response.json(200, %{html: html, cookies: cookies})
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

  defp forward(request, body, state, socket) do
    {response, _} = Proxy.forward(request, body, %{user: "proxied"}, state)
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
handlers = [&Test.Host.commands/2, &Test.Host.proxy/2, &Test.Host.proxy_after_parsers/2]
IO.puts(Enum.map_join(handlers, " ", &Test.Loopback.start/1))
Application.put_env(:hologram_islands, :sidecar, String.trim(IO.gets("")))
IO.puts("ready")
IO.read(:eof)
