if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Exchange do
    @moduledoc false
    # Between Plug.Conn and the core's requests and responses.
    import Plug.Conn
    alias HologramIslands.Plug.Policy.{Headers, ParsedBody}
    alias HologramIslands.Protocol.{Request, Response}
    alias HologramIslands.Sidecar.Proxy

    @spec request(Plug.Conn.t()) :: Request.t()
    def request(conn) do
      %Request{
        method: conn.method,
        path: conn.request_path,
        query: conn.query_string,
        scheme: Atom.to_string(conn.scheme),
        host: Request.authority(conn.host, conn.port),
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

    def body(conn) do
      with :unread <-
             ParsedBody.restore(request(conn), conn.body_params, &Plug.Conn.Query.encode/1),
           do: unread()
    end

    defp unread, do: {:unread, &read_body(&1, length: 65_536, read_length: 65_536)}

    @spec respond(Plug.Conn.t(), Response.t()) :: Plug.Conn.t()
    def respond(conn, %Response{status: status, headers: headers, body: body}) do
      kept = Headers.outlasting(conn.resp_headers, headers)
      conn = prepend_resp_headers(%{conn | resp_headers: kept}, headers)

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
