defmodule HologramIslands.Install.Text do
  @moduledoc false
  # Edits at byte offsets, in any language. Lines end in "\n".

  @spec insert(binary(), non_neg_integer(), binary()) :: binary()
  def insert(text, at, addition), do: replace(text, at, at, addition)

  @spec replace(binary(), non_neg_integer(), non_neg_integer(), binary()) :: binary()
  def replace(text, from, to, addition),
    do: binary_part(text, 0, from) <> addition <> binary_part(text, to, byte_size(text) - to)

  @spec line_start(binary(), non_neg_integer()) :: non_neg_integer()
  def line_start(_text, 0), do: 0

  def line_start(text, at),
    do: if(:binary.at(text, at - 1) == ?\n, do: at, else: line_start(text, at - 1))

  @spec indentation(binary(), non_neg_integer()) :: binary()
  def indentation(text, at), do: hd(Regex.run(~r/^[ \t]*/, before_on_line(text, at)))

  @spec first_on_line?(binary(), non_neg_integer()) :: boolean()
  def first_on_line?(text, at), do: before_on_line(text, at) == indentation(text, at)

  @spec indent(binary(), binary()) :: binary()
  def indent(lines, margin), do: Regex.replace(~r/^(?=.)/m, lines, margin)

  @doc "Adds a paragraph at the end."
  @spec append(binary(), binary()) :: binary()
  def append("", lines), do: lines <> "\n"

  def append(text, lines) do
    if String.ends_with?(text, "\n\n"),
      do: text <> lines <> "\n",
      else: append(text <> "\n", lines)
  end

  @doc """
  Adds a last item to the list or object that closes at `closing`, in its layout. `code` is the text
  with spaces for its comments.
  """
  @spec append_item(binary(), binary(), non_neg_integer(), binary()) :: binary()
  def append_item(text, code, closing, item) do
    last = code |> binary_part(0, closing) |> String.trim_trailing() |> byte_size()
    mark = binary_part(code, last - 1, 1)
    comma = if mark in [",", "[", "{"], do: "", else: ","

    cond do
      first_on_line?(text, closing) ->
        margin = if mark in ["[", "{"], do: indentation(text, closing) <> "  "
        line = indent(item, margin || indentation(text, last - 1))
        line = if mark == ",", do: line <> ",\n", else: line <> "\n"
        text |> insert(line_start(text, closing), line) |> insert(last, comma)

      mark in ["[", "{"] ->
        insert(text, last, item)

      true ->
        insert(text, last, "#{comma} #{item}")
    end
  end

  defp before_on_line(text, at) do
    start = line_start(text, at)
    binary_part(text, start, at - start)
  end
end
