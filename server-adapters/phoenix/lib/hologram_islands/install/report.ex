defmodule HologramIslands.Install.Report do
  @moduledoc false
  # What the installer prints, as `IO.ANSI` data.
  alias HologramIslands.Install.{FileChange, Text}

  @spec change(FileChange.t()) :: IO.ANSI.ansidata()
  def change(%{before: nil, path: path}), do: [:green, "* create ", :reset, path]
  def change(change), do: [:green, "* update ", :reset, change.path | lines(change)]

  @spec left([FileChange.t()]) :: IO.ANSI.ansidata()
  def left(changes) do
    for %{path: path, left: left} <- changes, instruction <- left do
      [:yellow, "\n* by hand ", :reset, path, "\n", Text.indent(instruction, "    ")]
    end
  end

  defp lines(change) do
    for {kind, lines} when kind != :eq <- FileChange.difference(change),
        line <- lines,
        String.valid?(line) and String.trim(line) != "" do
      if kind == :ins,
        do: [:green, "\n    + ", :reset, line],
        else: [:red, "\n    - ", :reset, line]
    end
  end
end
