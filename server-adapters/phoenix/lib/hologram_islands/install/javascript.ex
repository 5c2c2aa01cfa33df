defmodule HologramIslands.Install.JavaScript do
  @moduledoc false
  # Just enough of JavaScript and TypeScript to find a call's arguments: tokens, nested by their
  # brackets, with comments, strings and regular expressions told from code.
  alias HologramIslands.Install.Text

  defstruct [:text, :code, :tokens]

  @typedoc "A token's text and range. A bracket's text is the opening one, and it holds what is inside."
  @type token :: {binary(), from :: non_neg_integer(), to :: non_neg_integer(), [token()]}
  @typedoc "`code` is `text` with spaces for its comments."
  @type t :: %__MODULE__{text: binary(), code: binary(), tokens: [token()]}

  @closing %{"(" => ")", "[" => "]", "{" => "}"}
  @before_regex ~w( = : , ; ! & | ? + - * % > ~ ^ => return typeof case)

  @spec parse(binary()) :: {:ok, t()} | :error
  def parse(text) do
    with {tokens, _at, comments} <- read(text, 0, :end, [], []) do
      blank = fn {from, size}, code ->
        Text.replace(code, from, from + size, String.duplicate(" ", size))
      end

      {:ok, %__MODULE__{text: text, code: Enum.reduce(comments, text, blank), tokens: tokens}}
    end
  end

  @doc "At any depth, the tokens that follow each run of these words."
  @spec following([token()], [binary()]) :: [[token()]]
  def following([], _words), do: []

  def following([{_, _, _, inner} | rest] = tokens, words) do
    {run, next} = Enum.split(tokens, length(words))
    here = if texts(run) == words, do: [next], else: []
    here ++ following(inner, words) ++ following(rest, words)
  end

  @doc "A bracket's contents, divided at its commas."
  @spec items(token()) :: [[token()]]
  def items({_, _, _, inner}) do
    inner
    |> Enum.chunk_by(&match?({",", _, _, _}, &1))
    |> Enum.reject(&match?([{",", _, _, _} | _], &1))
  end

  @spec texts([token()]) :: [binary()]
  def texts(tokens), do: Enum.map(tokens, &elem(&1, 0))

  defp read(text, at, until, tokens, comments) do
    case next(text, at, tokens) do
      {:space, size} ->
        read(text, at + size, until, tokens, comments)

      {:comment, size} ->
        read(text, at + size, until, tokens, [{at, size} | comments])

      ^until ->
        {Enum.reverse(tokens), at + 1, comments}

      open when is_map_key(@closing, open) ->
        with {inner, to, comments} <- read(text, at + 1, @closing[open], [], comments),
             do: read(text, to, until, [{open, at, to, inner} | tokens], comments)

      "`" ->
        with to when is_integer(to) <- template_end(text, at + 1),
             do: read(text, to, until, [{"`", at, to, []} | tokens], comments)

      stray when stray in [:end, ")", "]", "}"] ->
        :error

      word ->
        to = at + byte_size(word)
        read(text, to, until, [{word, at, to, []} | tokens], comments)
    end
  end

  defp next(text, at, _tokens) when at >= byte_size(text), do: :end

  defp next(text, at, tokens) do
    rest = binary_part(text, at, byte_size(text) - at)
    take = &with([found] <- Regex.run(&1, rest), do: found)

    cond do
      space = take.(~r/\A[ \t\r\n]+/) ->
        {:space, byte_size(space)}

      comment = take.(~r{\A(?://[^\r\n]*|/\*.*?\*/)}s) ->
        {:comment, byte_size(comment)}

      regex = regex_may_follow?(tokens) && take.(~r{\A/(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])+/}) ->
        regex

      true ->
        take.(~r/\A(?:"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|[\w$\x80-\xff]+|\.\.\.|=>|.)/s)
    end
  end

  defp regex_may_follow?([]), do: true
  defp regex_may_follow?([{previous, _, _, _} | _]), do: previous in @before_regex

  defp template_end(text, at) do
    case text do
      <<_::binary-size(at), "`", _::binary>> ->
        at + 1

      <<_::binary-size(at), "\\", _, _::binary>> ->
        template_end(text, at + 2)

      <<_::binary-size(at), "${", _::binary>> ->
        with {_, to, _} <- read(text, at + 2, "}", [], []), do: template_end(text, to)

      <<_::binary-size(at), _, _::binary>> ->
        template_end(text, at + 1)

      _ ->
        :error
    end
  end
end
