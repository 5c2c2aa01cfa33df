defmodule HologramIslands.Install.Dockerfile do
  @moduledoc false
  # A Dockerfile's instructions, by stage.
  alias HologramIslands.Install.Text

  defstruct [:text, :preamble, :stages]

  @typedoc "`from` is where the comments above it start, and `to` is past its last line."
  @type instruction :: %{name: String.t(), arguments: binary(), from: integer(), to: integer()}
  @type stage :: [instruction()]
  @type t :: %__MODULE__{text: binary(), preamble: [instruction()], stages: [stage()]}

  @spec parse(binary()) :: t()
  def parse(text) do
    # An instruction goes on after a backslash, past any comments, and to the end of a heredoc.
    pattern =
      ~r/^(?:[ \t]*\#.*\n)*[ \t]*([A-Za-z]+)[ \t]+(.*<<-?["']?(\w+)(?s:.*?)\n\s*\3$|(?:.*\\[ \t]*\n(?:[ \t]*(?:\#.*)?\n)*)*.*)\n?/m

    instructions =
      for [{from, size}, name, arguments | _] <- Regex.scan(pattern, text, return: :index) do
        arguments = Regex.replace(~r/^[ \t]*#.*|\\[ \t]*$/m, :binary.part(text, arguments), "")
        name = String.upcase(:binary.part(text, name))

        %{
          name: name,
          arguments: Enum.join(String.split(arguments), " "),
          from: from,
          to: from + size
        }
      end

    {preamble, staged} = Enum.split_while(instructions, &(&1.name != "FROM"))
    %__MODULE__{text: text, preamble: preamble, stages: stages(staged)}
  end

  @spec find(stage(), String.t(), Regex.t()) :: instruction() | nil
  def find(stage, name, pattern),
    do: Enum.find(stage, &(&1.name == name and &1.arguments =~ pattern))

  @doc "The paths of the build's context that a COPY takes."
  @spec sources(instruction()) :: [binary()]
  def sources(%{arguments: arguments}) do
    words = String.split(arguments, [" ", "[", "]", ",", "\""], trim: true)
    {flags, paths} = Enum.split_with(words, &String.starts_with?(&1, "--"))

    if Enum.any?(flags, &String.starts_with?(&1, "--from")),
      do: [],
      else:
        for(path <- Enum.drop(paths, -1), do: path |> Path.expand("/") |> Path.relative_to("/"))
  end

  @spec alpine?(t(), stage()) :: boolean()
  def alpine?(file, [from | _] = stage) do
    expand = fn %{arguments: arguments}, image ->
      [name | value] = String.split(arguments, "=", parts: 2)
      String.replace(image, ["${#{name}}", "$#{name}"], Enum.join(value))
    end

    List.foldr(file.preamble, from.arguments, expand) =~ "alpine" or
      find(stage, "RUN", ~r/\bapk add/) != nil
  end

  @spec insert_before(t(), instruction(), String.t()) :: binary()
  def insert_before(file, %{from: from}, lines), do: Text.insert(file.text, from, lines <> "\n\n")

  @spec insert_after(t(), instruction(), String.t()) :: binary()
  def insert_after(file, %{to: to}, lines), do: Text.insert(file.text, to, "\n#{lines}\n")

  defp stages([]), do: []

  defp stages([from | rest]) do
    {own, others} = Enum.split_while(rest, &(&1.name != "FROM"))
    [[from | own] | stages(others)]
  end
end
