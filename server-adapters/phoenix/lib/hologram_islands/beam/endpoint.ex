defmodule HologramIslands.Beam.Endpoint do
  @moduledoc false
  # The protocol's routes, apart from any web server. Preparing a request runs no handler, so the host
  # can still check its token, or pass the request on.
  alias Hologram.Server
  alias HologramIslands.Beam.{CommandRoute, Owner, PageRoute, Registry, RenderRoute}
  alias HologramIslands.Protocol.{CommandRequest, Request, Response, Tagged}

  @type prepared :: {:ok, (Server.t() -> {Response.t(), Server.t()})} | {:error, atom()}

  @refusals %{
    unknown_atom: {400, "An atom or a struct in the params is not one that the server accepts."},
    batch_too_large: {413, "There are too many islands."},
    invalid_src: {400, "src must be a path with one leading slash, or an http(s) URL."},
    foreign_src: {403, "src is on another origin."},
    page_not_found: {404, "No page has this URL."}
  }

  @spec check_head(String.t(), Request.t()) :: :ok | {:error, atom()}
  def check_head(route, request) when route in ~w(owner page) do
    cond do
      request.method != "GET" -> {:error, :method_not_allowed}
      Request.same_origin?(request) -> :ok
      true -> {:error, :cross_site}
    end
  end

  def check_head(_route, request), do: CommandRequest.check_head(request)

  @doc "With `:pass`, a batch that has nothing of ours is `unknown_component` as a whole."
  @spec prepare(String.t(), Request.t(), term(), Registry.t(), :refuse | :pass) :: prepared()
  def prepare("page", request, _body, registry, _), do: PageRoute.prepare(request, registry)
  def prepare("owner", _request, _body, _registry, _), do: {:ok, &Owner.answer/1}

  def prepare(route, _request, body, registry, undeclared) do
    with {:ok, json, files} <- CommandRequest.read(body),
         {:ok, _checked} <- Tagged.decode(json, files) do
      cond do
        route == "command" ->
          CommandRoute.prepare(json, files, registry)

        undeclared == :refuse or RenderRoute.ours?(json, registry) ->
          RenderRoute.prepare(json, registry)

        true ->
          {:error, :unknown_component}
      end
    end
  end

  @spec refusal(String.t(), atom()) :: Response.t()
  def refusal(route, :method_not_allowed) when route in ~w(owner page) do
    Response.error(405, :method_not_allowed, "This URL takes only GET.")
    |> Response.add_headers([{"allow", "GET"}])
  end

  def refusal(_route, code) when is_map_key(@refusals, code) do
    {status, message} = @refusals[code]
    Response.error(status, code, message)
  end

  def refusal(_route, code), do: CommandRequest.refusal(code)
end
