defmodule HologramIslands.Sidecar.Multipart do
  @moduledoc false
  # Writes a form again after the host's parser has read it. Files stream from disk.

  @type upload :: %{
          :path => Path.t(),
          :filename => String.t(),
          :content_type => String.t() | nil,
          optional(atom()) => term()
        }

  @doc "Gives the content type, the length and the pieces."
  @spec encode(map()) :: {String.t(), non_neg_integer(), Enumerable.t()}
  def encode(params) do
    boundary = Base.encode16(:crypto.strong_rand_bytes(16))
    fields = Enum.flat_map(params, fn {name, value} -> flatten(name, value) end)
    pieces = Enum.flat_map(fields, &["--#{boundary}\r\n" | part(&1)]) ++ ["--#{boundary}--\r\n"]
    length = pieces |> Enum.map(&size/1) |> Enum.sum()
    {"multipart/form-data; boundary=#{boundary}", length, Stream.flat_map(pieces, &content/1)}
  end

  defp size(%{path: path}), do: File.stat!(path).size
  defp size(text), do: byte_size(text)

  defp flatten(name, %{path: _} = upload), do: [{name, upload}]

  defp flatten(name, %{} = map),
    do: Enum.flat_map(map, fn {key, value} -> flatten("#{name}[#{key}]", value) end)

  defp flatten(name, list) when is_list(list), do: Enum.flat_map(list, &flatten("#{name}[]", &1))
  defp flatten(name, text), do: [{name, to_string(text)}]

  defp part({name, %{filename: filename, content_type: type} = upload}) do
    type = escape(type || "application/octet-stream")

    [
      ~s(#{disposition(name)}; filename="#{escape(filename)}"\r\ncontent-type: #{type}\r\n\r\n),
      upload,
      "\r\n"
    ]
  end

  defp part({name, text}), do: [disposition(name) <> "\r\n\r\n", text, "\r\n"]

  defp disposition(name), do: ~s(content-disposition: form-data; name="#{escape(name)}")
  defp escape(text), do: URI.encode(text, &(&1 not in [?", ?\r, ?\n]))

  defp content(%{path: path}) do
    Stream.resource(
      fn -> File.open!(path, [:read, :raw]) end,
      fn file ->
        case :file.read(file, 65_536) do
          {:ok, data} -> {[data], file}
          :eof -> {:halt, file}
        end
      end,
      &File.close/1
    )
  end

  defp content(text), do: [text]
end
