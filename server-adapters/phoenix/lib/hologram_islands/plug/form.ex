if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Form do
    @moduledoc false
    # Reads an upload part by part. `Plug.Parsers` would make a file for each of 100,000 tiny parts
    # before anyone could count them, and would read brackets in a name as nesting.
    import Plug.Conn
    alias HologramIslands.Plug.Policy.UploadBudget

    @piece [length: 65_536, read_length: 65_536]

    @spec read(Plug.Conn.t()) :: {{:ok, {:form, map()}} | {:error, atom()}, Plug.Conn.t()}
    def read(conn) do
      parts(conn, [], UploadBudget.new())
    rescue
      error in Plug.UploadError -> reraise error, __STACKTRACE__
      # Plug raises several kinds of error for a body that it cannot parse.
      _ -> refuse(conn, :malformed_multipart)
    catch
      {__MODULE__, code} -> refuse(conn, code)
    end

    # How much was read is not known, so the connection cannot be used again.
    defp refuse(conn, code) do
      if get_http_protocol(conn) == :"HTTP/2",
        do: {{:error, code}, conn},
        else: {{:error, code}, put_resp_header(conn, "connection", "close")}
    end

    defp parts(conn, parts, room) do
      case read_part_headers(conn) do
        {:done, conn} ->
          {{:ok, {:form, Map.new(Enum.reverse(parts))}}, conn}

        {:error, :too_large, _conn} ->
          throw({__MODULE__, :upload_too_large})

        {:ok, headers, conn} ->
          room = granted(UploadBudget.take_headers(room, headers))
          headers = Map.new(headers)
          [_type, params] = String.split(headers["content-disposition"], ";", parts: 2)
          %{"name" => name} = params = Plug.Conn.Utils.params(params)
          room = granted(UploadBudget.take_part(room, name, params["filename"]))
          {part, conn, room} = part(conn, params["filename"], headers["content-type"], room)
          parts(conn, [{name, part} | parts], room)
      end
    end

    defp part(conn, nil, _type, room) do
      {pieces, conn, room} = body(conn, [], room, &[&2, &1])
      {IO.iodata_to_binary(pieces), conn, room}
    end

    defp part(conn, filename, type, room) do
      path = Plug.Upload.random_file!("multipart")

      {_, conn, room} =
        File.open!(path, [:write, :raw], fn file ->
          body(conn, file, room, &write/2)
        end)

      {%Plug.Upload{path: path, filename: filename, content_type: type}, conn, room}
    end

    defp write(data, file) do
      case :file.write(file, data) do
        :ok -> file
        {:error, reason} -> raise Plug.UploadError, "An upload could not be written: #{reason}"
      end
    end

    defp body(conn, sink, room, add) do
      case read_part_body(conn, @piece) do
        {:ok, data, conn} -> {add.(data, sink), conn, spend(room, data)}
        {:more, data, conn} -> body(conn, add.(data, sink), spend(room, data), add)
        {:done, conn} -> {sink, conn, room}
      end
    end

    defp spend(room, data), do: granted(UploadBudget.take_bytes(room, data))

    defp granted({:ok, room}), do: room
    defp granted({:error, code}), do: throw({__MODULE__, code})
  end
end
