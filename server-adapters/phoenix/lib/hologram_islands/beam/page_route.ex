defmodule HologramIslands.Beam.PageRoute do
  @moduledoc false
  # A page's server state, for a navigation or a prefetch.
  alias HologramIslands.{Log, Telemetry}
  alias HologramIslands.Beam.{Registry, Routes, Snapshot, Tag, Visit}
  alias HologramIslands.Protocol.{Request, Response}

  @spec prepare(Request.t(), Registry.t(), String.t() | nil) :: Visit.prepared()
  def prepare(request, registry, build) do
    with {:ok, path, query} <- source(URI.decode_query(request.query)["src"] || "", request),
         {:ok, page, params} <- Routes.find(registry, path, query) do
      # Where the build is not known, no tab is told that it is stale.
      version = build || Request.header(request, "x-holo-build") || ""
      {:ok, &answer(page, params, version, Visit.at(&1, path, query))}
    else
      :error -> {:error, :page_not_found}
      refusal -> refusal
    end
  end

  defp source(src, request) do
    [_, origin, path, query] = Regex.run(~r{\A(https?://[^/?#]*|)([^?#]*)\??([^#]*)}, src)
    own = ["", "#{request.scheme}://#{request.host}", "https://#{request.host}"]

    cond do
      src =~ ~r/[\t\r\n]/ or path =~ "\\" -> {:error, :invalid_src}
      origin == "" and not (path =~ ~r{\A/(?!/)}) -> {:error, :invalid_src}
      origin in own -> {:ok, path, query}
      true -> {:error, :foreign_src}
    end
  end

  defp answer(page, params, version, server) do
    failed = Response.error(500, :server_error, "The page failed. The server's log says why.")

    Log.attempt("Initializing #{inspect(page)}", params, {failed, server}, fn ->
      {snapshot, server} =
        Telemetry.render(%{kind: :page, module: page, component: Tag.of(page)}, fn ->
          Snapshot.page(page, params, server)
        end)

      cond do
        snapshot ->
          Response.json(200, %{"version" => version, "snapshot" => snapshot})

        url = Visit.redirect(server) ->
          Response.json(200, %{"version" => version, "redirect" => url})

        true ->
          Visit.halted(server)
      end
      |> Visit.finish(server)
    end)
  end
end
