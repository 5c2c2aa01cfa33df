defmodule HologramIslands.Sidecar.HTTP do
  @moduledoc false
  # HTTP/1.1 to the sidecar, one connection per request. OTP's :httpc will not do: it streams
  # only the replies 200 and 206, and a host need not have any other client.
  alias HologramIslands.Config
  alias HologramIslands.Protocol.{Request, Response}

  defmodule BrokenReply do
    @moduledoc false
    defexception [:reason]
    @impl true
    def message(%{reason: reason}), do: "The sidecar's reply broke off: #{inspect(reason)}"
  end

  @type failure :: {:error, term()}
  @piece 65_536

  @doc "Connects and sends the request's head. The socket closes with the calling process."
  @spec open(String.t(), String.t(), Request.headers(), timeout()) :: {:ok, port()} | failure()
  def open(method, target, headers, timeout) do
    %URI{host: host, port: port, authority: authority} = Config.sidecar()

    # No `Connection: close`: Node would then hang up on a body that it refuses, and its reply be lost.
    headers = [{"host", authority} | headers]

    lines = [
      "#{method} #{target} HTTP/1.1" | for({name, value} <- headers, do: "#{name}: #{value}")
    ]

    family = if host =~ ":", do: :inet6, else: :inet

    options = [
      family,
      :binary,
      active: false,
      nodelay: true,
      buffer: @piece,
      send_timeout: timeout
    ]

    with false <-
           Enum.any?(lines, &String.contains?(&1, ["\r", "\n", <<0>>])) && {:error, :invalid_head},
         {:ok, socket} <- :gen_tcp.connect(String.to_charlist(host), port, options, timeout) do
      # A failure to send shows when the reply is read.
      write(socket, [Enum.map(lines, &[&1, "\r\n"]), "\r\n"])
      {:ok, socket}
    end
  end

  @spec write(port(), iodata()) :: :ok | failure()
  def write(socket, data), do: :gen_tcp.send(socket, data)

  @spec chunk(binary()) :: iodata()
  def chunk(data), do: [Integer.to_string(byte_size(data), 16), "\r\n", data, "\r\n"]

  @doc """
  Reads the reply's head. Its body is a stream that closes the socket, and raises `BrokenReply` if it is
  cut short. `time_left` gives the milliseconds that each read may take.
  """
  @spec response(port(), String.t(), (() -> timeout())) :: {:ok, Response.t()} | failure()
  def response(socket, method, time_left) do
    case read_head(socket, %Response{}, time_left) do
      {:ok, %{status: status}} when status < 200 ->
        response(socket, method, time_left)

      {:ok, %{status: status} = response} when method == "HEAD" or status in [204, 304] ->
        close(socket)
        {:ok, response}

      {:ok, response} ->
        # An event stream may rightly be silent for long.
        events? = Request.media_type(response) == "text/event-stream"
        time_left = if events?, do: fn -> :infinity end, else: time_left
        next = &read_piece(socket, &1, time_left)

        {:ok,
         %{
           response
           | body: Stream.resource(fn -> framing(response) end, next, fn _ -> close(socket) end)
         }}

      failure ->
        close(socket)
        failure
    end
  end

  # Without lingering, since a sidecar that has stopped reading would hold up the close.
  @spec close(port()) :: :ok
  def close(socket) do
    :inet.setopts(socket, linger: {true, 0})
    :gen_tcp.close(socket)
  end

  defp read_head(socket, response, time_left) do
    case recv(socket, if(response.status, do: :httph_bin, else: :http_bin), 0, time_left) do
      {:ok, {:http_response, _, status, _}} ->
        read_head(socket, %{response | status: status}, time_left)

      {:ok, {:http_header, _, _, name, value}} ->
        read_head(
          socket,
          Response.add_headers(response, [{String.downcase(name), value}]),
          time_left
        )

      {:ok, :http_eoh} ->
        {:ok, response}

      {:ok, _} ->
        {:error, :not_http}

      failure ->
        failure
    end
  end

  defp framing(response) do
    cond do
      Request.header(response, "transfer-encoding") -> :chunk_size
      length = Request.header(response, "content-length") -> {:bytes, size!(length, 10), :done}
      true -> :until_closed
    end
  end

  defp read_piece(_, :done, _), do: {:halt, :done}
  defp read_piece(_, {:bytes, 0, next}, _), do: {[], next}

  defp read_piece(socket, {:bytes, left, next}, time_left) do
    data = recv!(socket, :raw, min(left, @piece), time_left)
    {[data], {:bytes, left - byte_size(data), next}}
  end

  defp read_piece(socket, :chunk_size, time_left) do
    case size!(recv!(socket, :line, 0, time_left), 16) do
      0 -> {:halt, :done}
      size -> {[], {:bytes, size, :chunk_end}}
    end
  end

  defp read_piece(socket, :chunk_end, time_left) do
    recv!(socket, :line, 0, time_left)
    {[], :chunk_size}
  end

  defp read_piece(socket, :until_closed, time_left) do
    case recv(socket, :raw, 0, time_left) do
      {:ok, data} -> {[data], :until_closed}
      {:error, :closed} -> {:halt, :done}
      {:error, reason} -> raise BrokenReply, reason: reason
    end
  end

  defp size!(text, base) do
    case Integer.parse(text, base) do
      {size, _} when size >= 0 -> size
      _ -> raise BrokenReply, reason: :not_http
    end
  end

  defp recv(socket, packet, length, time_left) do
    :inet.setopts(socket, packet: packet)
    :gen_tcp.recv(socket, length, time_left.())
  end

  defp recv!(socket, packet, length, time_left) do
    case recv(socket, packet, length, time_left) do
      {:ok, data} -> data
      {:error, reason} -> raise BrokenReply, reason: reason
    end
  end
end
