defmodule HologramIslands.Install.Source do
  @moduledoc false
  # Elixir code as the parser sees it, with the byte offsets that let us add to it and leave the rest
  # as it is. Literals are wrapped, as `{:__block__, meta, [value]}`, so that they have positions too.
  alias HologramIslands.Install.Text

  defstruct [:text, :code, :ast, :line_starts]

  @typedoc "`code` is `text` with spaces for its comments."
  @type t :: %__MODULE__{text: binary(), code: binary(), ast: Macro.t(), line_starts: tuple()}

  @spec parse(binary()) :: {:ok, t()} | :error
  def parse(text) do
    options = [
      columns: true,
      token_metadata: true,
      warnings: false,
      emit_warnings: false,
      literal_encoder: &{:ok, {:__block__, &2, [&1]}}
    ]

    ascii = one_column_a_byte(text)

    case Code.string_to_quoted_with_comments(ascii, options) do
      {:ok, ast, comments} ->
        starts = List.to_tuple([0 | for({at, 1} <- :binary.matches(text, "\n"), do: at + 1)])

        {:ok,
         %__MODULE__{text: text, code: blank(ascii, comments), ast: ast, line_starts: starts}}

      {:error, _} ->
        :error
    end
  end

  @doc "Every node under this one that `wanted?` accepts, outermost first."
  @spec filter(t() | Macro.t(), (Macro.t() -> as_boolean(term()))) :: [Macro.t()]
  def filter(%__MODULE__{ast: ast}, wanted?), do: filter(ast, wanted?)
  def filter(node, wanted?), do: node |> Macro.prewalker() |> Enum.filter(wanted?)

  @doc "The local calls of `name`, or only those whose first argument has this `value/1`."
  @spec calls(t() | Macro.t(), atom()) :: [Macro.t()]
  def calls(node, name), do: filter(node, &match?({^name, _, args} when is_list(args), &1))

  @spec calls(t() | Macro.t(), atom(), term()) :: [Macro.t()]
  def calls(node, name, first),
    do: for({_, _, [arg | _]} = call <- calls(node, name), value(arg) == first, do: call)

  @doc "Whether a literal or a module, given as its name, is in the code."
  @spec mentions?(t() | Macro.t(), term()) :: boolean()
  def mentions?(node, wanted), do: filter(node, &(value(&1) == wanted)) != []

  @doc "A literal's value, or a module's name as a string."
  @spec value(Macro.t()) :: term()
  def value({:__block__, _, [literal]}) when not is_tuple(literal), do: literal

  def value({:__aliases__, _, parts}),
    do: if(Enum.all?(parts, &is_atom/1), do: Enum.join(parts, "."))

  def value(_node), do: nil

  @doc "The value of a key in a keyword list, with or without brackets."
  @spec keyword(Macro.t(), atom()) :: Macro.t() | nil
  def keyword({:__block__, _, [list]}, key) when is_list(list), do: keyword(list, key)

  def keyword(list, key) when is_list(list) do
    Enum.find_value(list, fn
      {:__block__, _, [{name, node}]} -> value(name) == key && node
      {name, node} -> value(name) == key && node
      _ -> nil
    end)
  end

  def keyword(_node, _key), do: nil

  @doc "The expressions in a call's `do`."
  @spec body(Macro.t()) :: [Macro.t()]
  def body({_, _, [_ | _] = args}), do: statements(keyword(List.last(args), :do))
  def body(_node), do: []

  @spec statements(Macro.t()) :: [Macro.t()]
  def statements(nil), do: []
  def statements({:__block__, _, [{_, _, _}] = one}), do: one
  def statements({:__block__, _, [_literal]} = one), do: [one]
  def statements({:__block__, _, many}), do: many
  def statements(one), do: [one]

  @doc "The clauses of a function, public or private."
  @spec definitions(t() | Macro.t(), atom()) :: [Macro.t()]
  def definitions(node, name) do
    filter(node, fn
      {kind, _, [{:when, _, [{^name, _, _} | _]}, _]} -> kind in [:def, :defp]
      {kind, _, [{^name, _, _}, _]} -> kind in [:def, :defp]
      _ -> false
    end)
  end

  @doc "Adds statements ahead of one, and of the comments that describe it."
  @spec insert_before(t(), Macro.t(), String.t()) :: binary()
  def insert_before(source, statement, code) do
    at = start(source, statement)

    if Text.first_on_line?(source.text, at) do
      lines = Text.indent(code, Text.indentation(source.text, at)) <> "\n"
      Text.insert(source.text, above_comments(source, Text.line_start(source.text, at)), lines)
    else
      Text.insert(source.text, at, code <> "\n")
    end
  end

  @doc "Adds statements at the end of a call's `do … end`."
  @spec append_to_block(t(), Macro.t(), String.t()) :: binary() | nil
  def append_to_block(source, {_, meta, _}, code) do
    with position when position != nil <- meta[:end] do
      at = offset(source, position)
      margin = Text.indentation(source.text, at)
      lines = Text.indent(code, margin <> "  ") <> "\n"

      if Text.first_on_line?(source.text, at),
        do: Text.insert(source.text, Text.line_start(source.text, at), lines),
        else: Text.insert(source.text, at, "\n" <> lines <> margin)
    end
  end

  @doc "Makes `item` the first of a list, which may be any expression that gives one."
  @spec prepend(t(), Macro.t(), String.t()) :: binary()
  def prepend(source, {:__block__, meta, [[]]}, item),
    do: Text.insert(source.text, offset(source, meta) + 1, item)

  def prepend(source, {:__block__, _, [[first | _]]}, item), do: insert_item(source, first, item)
  def prepend(source, [first | _], item), do: insert_item(source, first, item)

  def prepend(source, list, item),
    do: Text.insert(source.text, start(source, list), "[#{item}] ++ ")

  @doc "Makes `item` the last of a list in brackets. In any other list it comes first."
  @spec append(t(), Macro.t(), String.t()) :: binary()
  def append(source, {:__block__, meta, [[_ | _]]}, item),
    do: Text.append_item(source.text, source.code, offset(source, meta[:closing]), item)

  def append(source, list, item), do: prepend(source, list, item)

  @doc "Adds an item to a list, ahead of one that it has."
  @spec insert_item(t(), Macro.t(), String.t()) :: binary()
  def insert_item(source, next, item) do
    at = start(source, next)

    if Text.first_on_line?(source.text, at),
      do: insert_before(source, next, item <> ","),
      else: Text.insert(source.text, at, item <> ", ")
  end

  @spec start(t(), Macro.t()) :: non_neg_integer()
  def start(source, node) do
    positions =
      for {_, meta, _} <- Macro.prewalker(node),
          position <- [meta | Keyword.get_values(meta, :parens)],
          position[:column],
          do: offset(source, position)

    at = Enum.min(positions)
    # Older parsers place a map at its brace.
    if at > 0 and binary_part(source.code, at - 1, 2) == "%{", do: at - 1, else: at
  end

  defp offset(source, position),
    do: elem(source.line_starts, position[:line] - 1) + position[:column] - 1

  defp above_comments(_source, 0), do: 0

  defp above_comments(source, at) do
    previous = Text.line_start(source.text, at - 1)
    empty? = &(String.trim(binary_part(&1, previous, at - previous)) == "")

    if empty?.(source.code) and not empty?.(source.text),
      do: above_comments(source, previous),
      else: at
  end

  # Releases of Elixir disagree on how wide other characters are.
  defp one_column_a_byte(text) do
    Regex.replace(~r/(\??)([\x80-\xff]+)/, text, fn
      _, "?", bytes -> String.pad_trailing("?x", byte_size(bytes) + 1)
      _, "", bytes -> String.duplicate("x", byte_size(bytes))
    end)
  end

  defp blank(text, comments) do
    widths = Map.new(comments, &{&1.line, byte_size(&1.text)})

    text
    |> String.split("\n")
    |> Enum.with_index(1)
    |> Enum.map_join("\n", fn {line, number} ->
      code = binary_part(line, 0, byte_size(line) - Map.get(widths, number, 0))
      String.pad_trailing(code, byte_size(line))
    end)
  end
end
