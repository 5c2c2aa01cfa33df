defmodule HologramIslands.Beam.Document do
  @moduledoc false
  # A page at its route: a shell with the loader and a snapshot, from which the browser draws it.
  alias Hologram.Server
  alias HologramIslands.{Config, Telemetry}
  alias HologramIslands.Beam.{Snapshot, Tag, Visit}
  alias HologramIslands.Protocol.{Markup, Response}

  @type shell :: %{at: String.t(), head: iodata(), csrf_token: String.t()}

  # A page may show what only this visitor may see.
  @headers %{"content-type" => "text/html; charset=utf-8", "cache-control" => "private, no-cache"}

  @doc "A handler's exception is left to the host, which has error pages."
  @spec answer(module(), map(), Server.t(), shell()) :: {Response.t(), Server.t()}
  def answer(page, params, server, shell) do
    src = if server.raw_query == "", do: server.path, else: "#{server.path}?#{server.raw_query}"

    {snapshot, server} =
      Telemetry.render(%{kind: :page, module: page, component: Tag.of(page)}, fn ->
        Snapshot.page(page, params, server)
      end)

    headers = Map.to_list(Map.merge(@headers, server.response_headers))

    body =
      if snapshot,
        do: html(Map.merge(snapshot, %{"src" => src, "document" => true}), shell),
        else: server.response_body || error_page(server.status)

    headers = headers ++ Visit.cookie_headers(server)
    {%Response{status: server.status || 200, headers: headers, body: body}, server}
  end

  defp html(snapshot, shell) do
    {open, close} =
      Markup.tags("#{Config.prefix()}-page", %{"src" => snapshot["src"], "history" => "push"})

    """
    <!DOCTYPE html>
    <html><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="csrf-token" content="#{shell.csrf_token}">
    <script src="#{shell.at}/holo.js"></script>#{shell.head}</head>
    <body>#{open}#{Snapshot.script(snapshot)}#{close}</body></html>
    """
  end

  defp error_page(status) when status < 400, do: ""

  defp error_page(status),
    do: "<!DOCTYPE html><title>Error #{status}</title><h1>Error #{status}</h1>"
end
