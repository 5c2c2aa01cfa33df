defmodule HologramIslands.Install.Steps.Hook do
  @moduledoc false
  # Gives each LiveSocket the hook.
  alias HologramIslands.Install.{App, Edit, JavaScript, Text}

  @hook "HologramIsland"
  @scripts "assets/js/**/*.{js,mjs,jsx,ts,mts,tsx}"
  @socket ["new", "LiveSocket"]

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    scripts =
      for path <- App.files(app, @scripts),
          text = App.read(app, path),
          String.contains?(text, ["LiveSocket", @hook]),
          do: {path, JavaScript.parse(text)}

    case {having(scripts, [@hook]), having(scripts, @socket)} do
      {[], []} -> for {path, :error} <- scripts, do: Edit.by_hand(path, by_hand(app, path))
      {[], paths} -> Enum.map(paths, &edit(app, &1, fn js, from -> add(js, from) end))
      {paths, _} -> Enum.map(paths, &edit(app, &1, fn js, from -> follow_package(js, from) end))
    end
  end

  @doc "How to add the hook to a script."
  @spec by_hand(App.t(), Path.t()) :: String.t()
  def by_hand(app, path) do
    """
    Import the hook, and add it to the LiveSocket's options:

        import {#{@hook}} from #{specifier(app, path)}
        hooks: {#{@hook}}\
    """
  end

  defp having(scripts, words),
    do: for({path, {:ok, js}} <- scripts, JavaScript.following(js.tokens, words) != [], do: path)

  defp edit(app, path, change) do
    Edit.text(path, by_hand(app, path), fn text ->
      {:ok, js} = JavaScript.parse(text)
      change.(js, specifier(app, path))
    end)
  end

  # Relative, so that it needs nothing of the bundler's set-up.
  defp specifier(app, script),
    do: inspect(App.relative(app.package, Path.dirname(Path.join(app.root, script))))

  # The package moves when it is vendored, or no longer is.
  defp follow_package(js, specifier) do
    ours =
      ~r{^["'][./]+(vendor/hologram_islands|deps/hologram_islands/server-adapters/phoenix)["']$}

    Enum.find_value(JavaScript.following(js.tokens, ["from"]), js.text, fn
      [{old, from, to, _} | _] ->
        old =~ ours and String.slice(old, 1..-2//1) != String.slice(specifier, 1..-2//1) and
          Text.replace(js.text, from, to, specifier)

      [] ->
        false
    end)
  end

  defp add(js, specifier) do
    count = length(JavaScript.following(js.tokens, @socket))

    hooked =
      Enum.reduce(0..(count - 1), js.text, fn index, text ->
        with true <- is_binary(text),
             {:ok, js} <- JavaScript.parse(text),
             [{"(", _, _, _} = call | _] <-
               Enum.at(JavaScript.following(js.tokens, @socket), index) do
          add_to_call(js, call)
        else
          _ -> nil
        end
      end)

    hooked && add_import(hooked, specifier)
  end

  defp add_to_call(js, call) do
    case JavaScript.items(call) do
      [_url, _socket] -> append(js, call, "{hooks: {#{@hook}}}")
      [_url, _socket, [{"{", _, _, _} = options | _]] -> add_to_options(js, options)
      [_url, _socket, [{name, _, _, []}]] -> add_to_variable(js, name)
      _ -> nil
    end
  end

  defp add_to_variable(js, name) do
    case {JavaScript.following(js.tokens, [name, "="]),
          JavaScript.following(js.tokens, [name, ".", "hooks"])} do
      {[[{"{", _, _, _} = options | _]], []} -> add_to_options(js, options)
      _ -> nil
    end
  end

  defp add_to_options(js, options) do
    # The last one counts, and a spread may bring hooks that we cannot see.
    deciding =
      options
      |> JavaScript.items()
      |> Enum.reverse()
      |> Enum.find(fn [{key, _, _, _} | _] -> key in ~w(hooks "hooks" 'hooks' ...) end)

    case deciding do
      nil ->
        append(js, options, "hooks: {#{@hook}}")

      [{"...", _, _, _} | _] ->
        nil

      [{"hooks", _, to, _}] = name ->
        Text.insert(js.text, to, ": " <> merged(js, name))

      [_, {":", _, _, _}, {"{", _, _, _} = hooks] ->
        append(js, hooks, @hook)

      [_, {":", _, _, _} | [{_, from, _, _} | _] = hooks] ->
        Text.replace(js.text, from, finish(hooks), merged(js, hooks))

      _ ->
        nil
    end
  end

  defp merged(js, [{name, from, _, _} | _] = hooks) do
    code = binary_part(js.text, from, finish(hooks) - from)

    # A copy would miss the hooks that are added further down.
    grows? =
      match?([_], hooks) and
        Enum.any?(JavaScript.following(js.tokens, [name]), fn
          [{next, at, _, _} | _] -> next in [".", "["] and at > from
          [] -> false
        end)

    if grows?, do: "Object.assign(#{code}, {#{@hook}})", else: "{...#{code}, #{@hook}}"
  end

  defp finish(tokens), do: elem(List.last(tokens), 2)

  defp append(js, {_, _, to, _}, item), do: Text.append_item(js.text, js.code, to - 1, item)

  defp add_import(text, specifier) do
    {:ok, js} = JavaScript.parse(text)
    live_view? = &(elem(&1, 0) in [~s("phoenix_live_view"), ~s('phoenix_live_view')])
    line = "import {#{@hook}} from #{specifier}"

    with [{_, _, to, _} | _] <- Enum.drop_while(js.tokens, &(not live_view?.(&1))),
         rest = binary_part(text, to, byte_size(text) - to),
         [tail, semicolon] <- Regex.run(~r{\A(;?)[ \t]*(?://.*)?\n}, rest) do
      Text.insert(text, to + byte_size(tail), line <> semicolon <> "\n")
    else
      _ -> line <> ";\n" <> text
    end
  end
end
