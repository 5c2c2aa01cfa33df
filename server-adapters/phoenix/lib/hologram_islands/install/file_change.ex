defmodule HologramIslands.Install.FileChange do
  @moduledoc false
  # What a file's edits come to. The file keeps its line endings, its byte order mark and, if it
  # was formatted, its formatting.
  alias HologramIslands.Install.Edit

  defstruct [:path, :before, :after, left: []]

  @typedoc "`before` is `nil` for a new file. `left` has instructions for the edits with no place."
  @type t :: %__MODULE__{
          path: Path.t(),
          before: binary() | nil,
          after: binary() | nil,
          left: [String.t()]
        }
  @type formatter :: (Path.t(), binary() -> binary())

  @bom <<0xEF, 0xBB, 0xBF>>

  @spec new(Path.t(), binary() | nil, [Edit.t()], formatter()) :: t()
  def new(path, before, edits, formatter) do
    plain = before && before |> String.replace_prefix(@bom, "") |> String.replace("\r\n", "\n")
    {edited, left} = Enum.reduce(edits, {plain, []}, &attempt/2)
    text = edited && keep_format(edited, plain || "", &formatter.(path, &1))
    text = if text == plain, do: before, else: restore(text, before || "")
    %__MODULE__{path: path, before: before, after: text, left: left}
  end

  @doc "The lines that differ, as `List.myers_difference/2` gives them."
  @spec difference(t()) :: [{:eq | :ins | :del, [binary()]}]
  def difference(change), do: List.myers_difference(lines(change.before), lines(change.after))

  defp attempt(edit, {text, left}) do
    start = text || if(edit.create?, do: "")

    case start && edit.change.(start) do
      nil -> {text, left ++ [edit.by_hand]}
      changed -> {changed, left}
    end
  end

  defp keep_format(edited, plain, format) do
    cond do
      edited == plain and not String.contains?(plain, "{:hologram_islands,") -> edited
      formatted?(plain, format) -> format.(edited)
      true -> edited
    end
  end

  # `holo install` has just written the dependency on one line, however long.
  defp formatted?(text, format) do
    case Keyword.drop(List.myers_difference(lines(text), lines(format.(text))), [:eq]) do
      [] -> true
      [del: [line], ins: _] -> String.contains?(line, "{:hologram_islands,")
      _ -> false
    end
  end

  defp restore(text, before) do
    bom = if String.starts_with?(before, @bom), do: @bom, else: ""
    old = before |> String.replace_prefix(@bom, "") |> String.split("\n")

    usual =
      if 2 * Enum.count(old, &String.ends_with?(&1, "\r")) >= length(old), do: "\r\n", else: "\n"

    ending = &if(String.ends_with?(&1, "\r"), do: "\r\n", else: "\n")
    endings = Enum.map(Enum.drop(old, -1), ending) ++ [usual]

    {pieces, _} =
      lines(String.replace_prefix(before, @bom, ""))
      |> List.myers_difference(lines(text))
      |> Enum.flat_map_reduce(endings, fn
        {:ins, lines}, endings ->
          {Enum.map(lines, &[&1, usual]), endings}

        {:del, lines}, endings ->
          {[], Enum.drop(endings, length(lines))}

        {:eq, lines}, endings ->
          {Enum.zip_with(lines, endings, &[&1, &2]), Enum.drop(endings, length(lines))}
      end)

    IO.iodata_to_binary([bom, List.update_at(pieces, -1, &hd/1)])
  end

  defp lines(text), do: String.split(text || "", ["\r\n", "\n"])
end
