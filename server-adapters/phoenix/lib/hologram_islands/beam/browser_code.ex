defmodule HologramIslands.Beam.BrowserCode do
  @moduledoc false
  # Templates and derived values never run on the BEAM, yet two things depend on them. The aliases,
  # imports and private functions that only they use must not be reported as unused. And an atom
  # that only a template writes must exist, or a command could not be sent it.

  @doc "Code that mentions all of those."
  @spec references(Macro.Env.t()) :: Macro.t()
  def references(env) do
    texts = colocated(env) ++ Module.get_attribute(env.module, :hologram_templates)

    words =
      for text <- texts,
          [word] <- Regex.scan(~r/[\p{L}_][\w-]{0,99}[?!]?/u, text),
          part <- [word | String.split(word, "-")],
          into: MapSet.new(),
          do: String.to_atom(part)

    Enum.sort(words) ++ aliases(env, words) ++ functions(env, words) ++ derived(env.module)
  end

  defp colocated(env) do
    path = Path.rootname(env.file) <> ".holo"
    Module.put_attribute(env.module, :external_resource, path)
    if File.regular?(path), do: [File.read!(path)], else: []
  end

  defp aliases(env, words) do
    for {short, _module} <- env.aliases,
        name = short |> inspect() |> String.to_atom(),
        name in words,
        do: {:__aliases__, [], [name]}
  end

  defp functions(%{module: module} = env, words) do
    imported =
      for {from, functions} <- env.functions,
          from != Kernel,
          function <- functions,
          not Module.defines?(module, function),
          match?([_], Macro.Env.lookup_import(env, function)),
          do: function

    for {name, arity} <- Module.definitions_in(module, :defp) ++ imported, name in words do
      quote(do: &(unquote({name, [], nil}) / unquote(arity)))
    end
  end

  defp derived(module) do
    for {_name, body} <- Module.get_attribute(module, :hologram_derived) do
      body =
        Macro.postwalk(body, fn
          {:@, _, [{name, _, context}]} = read when is_atom(context) ->
            if Module.get_attribute(module, name) == nil,
              do: quote(do: Map.get(variables, unquote(name))),
              else: read

          code ->
            code
        end)

      quote(do: fn variables -> unquote(body) end)
    end
  end
end
