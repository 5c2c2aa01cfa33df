if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Exchange do
    @moduledoc false
    # Between Plug.Conn and the core's requests and responses.
    import Plug.Conn
    alias HologramIslands.{JSON, Proxy, Request, Response}

    @spec under?(Plug.Conn.t(), String.t()) :: boolean()
    def under?(conn, at), do: String.starts_with?(conn.request_path, at <> "/")

    @spec request(Plug.Conn.t()) :: Request.t()
    def request(conn) do
      port = if conn.port in [80, 443], do: "", else: ":#{conn.port}"

      %Request{
        method: conn.method,
        path: conn.request_path,
        query: conn.query_string,
        scheme: Atom.to_string(conn.scheme),
        host: conn.host <> port,
        remote_ip:
          if(:inet.is_ip_address(conn.remote_ip), do: to_string(:inet.ntoa(conn.remote_ip))),
        headers: conn.req_headers
      }
    end

    @doc "The body, written again if `Plug.Parsers` has read it."
    @spec body(Plug.Conn.t()) :: Proxy.body()
    def body(%{private: %{hologram_body: :unread}}), do: unread()
    def body(%{private: %{hologram_body: body}}), do: body
    def body(%{body_params: %Plug.Conn.Unfetched{}}), do: unread()
    def body(%{method: method}) when method not in ~w(POST PUT PATCH DELETE), do: unread()

    def body(%{body_params: params} = conn) do
      case Request.media_type(%{headers: conn.req_headers}) do
        "application/json" ->
          if get_req_header(conn, "content-length") == ["0"], do: "", else: json(params)

        "application/x-www-form-urlencoded" ->
          Plug.Conn.Query.encode(params)

        "multipart/form-data" ->
          {:form, params}

        _ ->
          unread()
      end
    end

    defp unread, do: {:unread, &read_body(&1, length: 65_536, read_length: 65_536)}

    defp json(%{"_json" => value} = params) when map_size(params) == 1, do: JSON.encode!(value)
    defp json(params), do: JSON.encode!(params)

    @spec respond(Plug.Conn.t(), Response.t()) :: Plug.Conn.t()
    def respond(conn, %Response{status: status, headers: headers, body: body}) do
      replaced = for {name, _} <- headers, name not in ~w(set-cookie vary), do: name

      conn =
        replaced
        |> Enum.reduce(conn, &delete_resp_header(&2, &1))
        |> prepend_resp_headers(headers)

      halt(
        if is_binary(body),
          do: send_resp(conn, status, body),
          else: stream(send_chunked(conn, status), body)
      )
    end

    # A reply that breaks off raises, which drops the connection: the browser must not take it for whole.
    defp stream(conn, pieces) do
      Enum.reduce_while(pieces, conn, fn piece, conn ->
        case chunk(conn, piece) do
          {:ok, conn} -> {:cont, conn}
          {:error, _} -> {:halt, conn}
        end
      end)
    end
  end
end
