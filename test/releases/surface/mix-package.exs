# Prints the names that the Mix package in the given folder offers, one a line.
# It reads the syntax tree, since the Plugs and <.island> compile only beside Plug and Phoenix.
defmodule Surface do
  def of_file(path) do
    for {:defmodule, _, [name, [do: body]]} <- nodes(Code.string_to_quoted!(File.read!(path))),
        line <- settings(body) ++ of_module(Macro.to_string(name), statements(body)),
        do: line
  end

  defp of_module(module, statements) do
    case for({:@, _, [{:moduledoc, _, [doc]}]} <- statements, do: doc) do
      # Such a module's macros reach users through `use`.
      [false] ->
        for {:defmacro, _, _} = macro <- statements,
            "." <> name <- member(macro),
            do: "in a component: macro #{name}"

      docs ->
        pairs = Enum.zip([nil | Enum.reject(statements, &spec?/1)], Enum.reject(statements, &spec?/1))
        members = for {before, statement} <- pairs, not hidden?(before), line <- member(statement), do: line
        [module | Enum.map(members ++ options(module, docs, statements), &(module <> &1))]
    end
  end

  defp spec?(statement), do: match?({:@, _, [{:spec, _, _}]}, statement)
  defp hidden?(statement), do: match?({:@, _, [{:doc, _, [false]}]}, statement)

  defp member({kind, _, [head | _]}) when kind in [:def, :defmacro, :defdelegate] do
    {name, _, arguments} = with {:when, _, [call | _]} <- head, do: call
    most = length(arguments || [])
    least = most - Enum.count(arguments || [], &match?({:\\, _, _}, &1))
    for arity <- least..most, name == :__using__ or not String.starts_with?("#{name}", "_"), do: ".#{name}/#{arity}"
  end

  defp member({:defstruct, _, [fields]}),
    do: for(field <- fields, do: " field #{with {name, _default} <- field, do: name}")

  defp member({:attr, _, [name | _]}), do: [" attr #{name}"]
  defp member(_), do: []

  defp options("Hologram." <> _, _docs, _statements), do: []

  defp options(_module, docs, statements) do
    atoms = Enum.filter(nodes(statements), &is_atom/1)

    for doc when is_binary(doc) <- docs,
        [_, name] <- Regex.scan(~r/`:(\w+)`/, doc),
        String.to_atom(name) in atoms,
        do: " option :#{name}"
  end

  defp settings(body) do
    for true <- [Macro.to_string(body) =~ "get_env(:hologram_islands"],
        {:get, _, [key, _default]} when is_atom(key) <- nodes(body),
        do: "config :hologram_islands, :#{key}"
  end

  defp statements({:__block__, _, statements}), do: statements
  defp statements(statement), do: [statement]

  defp nodes(code), do: Enum.to_list(Macro.prewalker(code))
end

[package] = System.argv()
for path <- Path.wildcard("#{package}/lib/**/*.ex"), line <- Surface.of_file(path), do: IO.puts(line)
