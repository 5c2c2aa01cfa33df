defmodule HologramIslands.Sidecar.Proxy do
  @moduledoc false
  # Passes a browser's request to the sidecar, whose address only the configuration gives.
  require Logger
  alias HologramIslands.{Config, Identity}
  alias HologramIslands.Protocol.{Request, Response, Signature}
  alias HologramIslands.Sidecar.{HTTP, Multipart}

  @hop_by_hop ~w(connection keep-alive proxy-authenticate proxy-authorization proxy-connection te
                 trailer transfer-encoding upgrade content-length)
  @ours_to_say ~w(host expect forwarded x-real-ip x-holo-host)

  @typedoc "`{:unread, read}` is still on the wire: `read` takes the caller's state, as `Plug.Conn.read_body/1` does."
  @type body ::
          binary()
          | {:form, map()}
          | {:unread, (term() -> {:ok | :more, binary(), term()} | {:error, term()})}

  @spec forward(Request.t(), body(), map(), state, Identity.t()) :: {Response.t(), state}
        when state: term()
  def forward(request, body, locals, state, identity \\ %Identity{}) do
    timeout = Config.proxy_timeout()
    {body_headers, body} = frame(request, body)
    signature = {"x-holo-host", Signature.sign("proxy", locals, identity)}
    own = [signature | Request.forwarding_headers(request)] ++ body_headers

    with {:ok, target} <- target(request),
         {:ok, socket} <-
           HTTP.open(request.method, target, passed_headers(request) ++ own, timeout) do
      {sent, state} = send_body(socket, body, state)
      {reply(sent, socket, request.method, timeout), state}
    else
      {:error, reason} -> {failure(reason), state}
    end
  end

  # Node resolves dot segments, which would lead out of the proxied folder.
  defp target(%{path: path, query: query}) do
    target = if query == "", do: path, else: path <> "?" <> query
    escapes? = path =~ ~r{\\|/(\.|%2e)(\.|%2e)?(/|#|\z)}i
    if escapes? or target =~ ~r/[\x00-\x20]/, do: {:error, :invalid_head}, else: {:ok, target}
  end

  defp passed_headers(request) do
    passed =
      for {name, _} = header <- end_to_end(request),
          name not in ["content-type" | @ours_to_say] and
            not String.starts_with?(name, "x-forwarded-"),
          do: header

    # HTTP/2 may split the cookies over several headers.
    for name <- Enum.uniq(Enum.map(passed, &elem(&1, 0))),
        do: {name, Request.header(request, name)}
  end

  defp end_to_end(message) do
    named = String.split(String.downcase(Request.header(message, "connection") || ""), [",", " "])
    Enum.reject(message.headers, fn {name, _} -> name in @hop_by_hop or name in named end)
  end

  defp frame(_request, {:form, params}) do
    {type, length, pieces} = Multipart.encode(params)
    {[{"content-type", type}, {"content-length", "#{length}"}], {:pieces, pieces}}
  end

  defp frame(%{method: method}, _) when method in ~w(GET HEAD), do: {[], {:pieces, []}}

  defp frame(request, {:unread, _} = body),
    do: {[{"transfer-encoding", "chunked"} | type(request)], body}

  defp frame(request, text),
    do: {[{"content-length", "#{byte_size(text)}"} | type(request)], {:pieces, [text]}}

  defp type(request), do: for({"content-type", _} = header <- request.headers, do: header)

  defp send_body(socket, {:pieces, pieces}, state) do
    {Enum.find_value(pieces, :ok, &with(:ok <- HTTP.write(socket, &1), do: nil)), state}
  end

  defp send_body(socket, {:unread, read} = body, state) do
    case read.(state) do
      {:error, _} ->
        {{:error, :incomplete_body}, state}

      {progress, data, state} ->
        # An empty chunk ends the body.
        chunk = if data == "", do: [], else: HTTP.chunk(data)

        case {HTTP.write(socket, chunk), progress} do
          {:ok, :more} -> send_body(socket, body, state)
          {:ok, :ok} -> {HTTP.write(socket, HTTP.chunk("")), state}
          {failure, _} -> {failure, state}
        end
    end
  end

  defp reply({:error, reason}, socket, _, _) when reason in [:timeout, :incomplete_body] do
    HTTP.close(socket)
    failure(reason)
  end

  # Even after a failed write, since the sidecar refuses a large body before its end.
  defp reply(_sent, socket, method, timeout) do
    case HTTP.response(socket, method, fn -> timeout end) do
      {:ok, response} -> %{response | headers: List.keydelete(end_to_end(response), "date", 0)}
      {:error, reason} -> failure(reason)
    end
  end

  defp failure(:invalid_head),
    do: Response.error(400, :invalid_request, "The path or a header is malformed.")

  defp failure(:incomplete_body), do: Response.error(400, :invalid_request, "The body broke off.")

  defp failure(reason) do
    Logger.error("No reply from the Hologram sidecar at #{Config.sidecar()}: #{inspect(reason)}")

    if reason == :timeout,
      do: Response.error(504, :sidecar_timeout, "The sidecar did not answer in time."),
      else: Response.error(502, :sidecar_unavailable, "The sidecar cannot be reached.")
  end
end
