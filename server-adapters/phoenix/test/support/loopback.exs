defmodule Test.Loopback do
  @moduledoc "A tiny HTTP server. `handler` gets each request's head and its socket."
  alias HologramIslands.Protocol.Request

  def start(handler) do
    {:ok, listener} =
      :gen_tcp.listen(0, [:binary, ip: {127, 0, 0, 1}, active: false, backlog: 64])

    spawn(fn -> accept(listener, handler) end)
    {:ok, port} = :inet.port(listener)
    "http://127.0.0.1:#{port}"
  end

  defp accept(listener, handler) do
    with {:ok, socket} <- :gen_tcp.accept(listener) do
      spawn(fn -> accept(listener, handler) end)
      :inet.setopts(socket, packet: :http_bin)

      with {:ok, {:http_request, method, {:abs_path, target}, _}} <- :gen_tcp.recv(socket, 0) do
        headers = headers(socket)
        :inet.setopts(socket, packet: :raw)
        %URI{path: path, query: query} = URI.parse(target)
        {_, host} = List.keyfind(headers, "host", 0)

        handler.(
          %Request{
            method: "#{method}",
            path: path,
            query: query || "",
            host: host,
            headers: headers
          },
          socket
        )
      end

      :gen_tcp.close(socket)
    end
  end

  defp headers(socket) do
    case :gen_tcp.recv(socket, 0) do
      {:ok, {:http_header, _, _, name, value}} ->
        [{String.downcase(name), value} | headers(socket)]

      {:ok, :http_eoh} ->
        []
    end
  end

  def body(request, socket) do
    case String.to_integer(Request.header(request, "content-length") || "0") do
      0 -> ""
      length -> with {:ok, body} <- :gen_tcp.recv(socket, length), do: body
    end
  end

  def respond(response, socket) do
    lines =
      for {name, value} <- [{"connection", "close"} | response.headers],
          do: "#{name}: #{value}\r\n"

    :gen_tcp.send(socket, ["HTTP/1.1 #{response.status} Status\r\n", lines, "\r\n"])

    Enum.each(
      if(is_binary(response.body), do: [response.body], else: response.body),
      &:gen_tcp.send(socket, &1)
    )
  end
end
