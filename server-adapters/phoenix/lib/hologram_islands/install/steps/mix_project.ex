defmodule HologramIslands.Install.Steps.MixProject do
  @moduledoc false
  # Has Mix compile and format the Elixir islands, and build all of them with the other assets.
  alias HologramIslands.Install.{App, Edit, Source, Text}

  @docker "holo.install --only docker"

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    [
      Edit.elixir(
        "mix.exs",
        "Add #{inspect(app.islands)} to :elixirc_paths.",
        &add_path(&1, app.islands)
      ),
      Edit.elixir("mix.exs", "Give the project a list of :aliases.", &add_aliases/1),
      alias_edit(:"assets.setup", "holo.setup"),
      alias_edit(:"assets.build", "holo.build"),
      alias_edit(:"assets.deploy", "holo.build"),
      Edit.elixir(
        "mix.exs",
        ~s(Add "assets.setup" and "assets.build" to the alias setup.),
        &add_to_setup/1
      ),
      # The Dockerfile is usually generated later, and has no Node.
      Edit.elixir(
        "mix.exs",
        "Run `mix #{@docker}` whenever you generate a Dockerfile.",
        &add_task(&1, :"phx.gen.release", @docker, ["phx.gen.release"])
      )
      | formatter_edits(app)
    ]
  end

  defp alias_edit(name, task),
    do:
      Edit.elixir(
        "mix.exs",
        "Add #{inspect(task)} to the alias #{name}.",
        &add_task(&1, name, task, [])
      )

  defp add_path(source, islands) do
    with project when project != nil <- project(source) do
      paths = Source.keyword(project, :elixirc_paths)

      cond do
        paths == nil ->
          Source.append(source, project, ~s(elixirc_paths: ["lib", #{inspect(islands)}]))

        islands in words(paths) or Enum.any?(results(source, paths), &(islands in words(&1))) ->
          source.text

        true ->
          Source.append(source, paths, inspect(islands))
      end
    end
  end

  defp add_aliases(source) do
    with project when project != nil <- project(source) do
      if Source.keyword(project, :aliases),
        do: source.text,
        else: Source.append(source, project, "aliases: []")
    end
  end

  defp add_task(source, name, task, overridden) do
    with aliases when aliases != nil <- aliases(source) do
      tasks = Source.keyword(aliases, name)

      cond do
        tasks == nil ->
          Source.append(source, aliases, ~s("#{name}": #{inspect(overridden ++ [task])}))

        runs?(tasks, task) ->
          source.text

        # First, since the bundler may import from node_modules.
        overridden == [] ->
          add_first(source, tasks, inspect(task))

        is_list(Source.value(tasks)) ->
          Source.append(source, tasks, inspect(task))

        true ->
          nil
      end
    end
  end

  defp add_first(source, tasks, item) do
    case tasks do
      {:__block__, _, [task]} when is_binary(task) ->
        at = Source.start(source, tasks)
        literal = inspect(task)

        if String.starts_with?(
             binary_part(source.text, at, byte_size(source.text) - at),
             literal
           ),
           do: Text.replace(source.text, at, at + byte_size(literal), "[#{item}, #{literal}]")

      {:&, _, _} ->
        nil

      _ ->
        Source.prepend(source, tasks, item)
    end
  end

  # An application that was generated without assets has a `setup` that builds none.
  defp add_to_setup(source) do
    setup = Source.keyword(aliases(source), :setup)

    if is_list(Source.value(setup)) and not Enum.any?(strings(setup), &(&1 =~ "assets")),
      do: Source.append(source, setup, ~s("assets.setup", "assets.build")),
      else: source.text
  end

  # Also as the manual once had it: "cmd --cd assets npx holo build --out ../priv/hologram".
  defp runs?(tasks, task),
    do: Enum.any?(strings(tasks), &String.contains?(&1, [task, String.replace(task, ".", " ")]))

  defp project(source) do
    case Source.definitions(source, :project) do
      [definition] -> keyword_list(List.last(Source.body(definition)))
      _ -> nil
    end
  end

  defp aliases(source) do
    value = Source.keyword(project(source), :aliases)

    case results(source, value) do
      [returned] -> keyword_list(returned)
      _ -> keyword_list(value)
    end
  end

  defp keyword_list({:__block__, _, [list]} = node) when is_list(list), do: node
  defp keyword_list({:++, _, [left, right]}), do: keyword_list(left) || keyword_list(right)
  defp keyword_list(_node), do: nil

  # What the clauses of a called function give.
  defp results(source, {name, _, _}) when is_atom(name),
    do: Enum.map(Source.definitions(source, name), &List.last(Source.body(&1)))

  defp results(_source, _node), do: []

  defp strings(node), do: Source.filter(node, &is_binary/1)
  defp words(node), do: Enum.flat_map(strings(node), &String.split/1)

  defp formatter_edits(app) do
    path = ".formatter.exs"
    instruction = "Add :hologram_islands to :import_deps."
    imports = Edit.elixir(path, instruction, &add_option(&1, :import_deps, :hologram_islands))
    pattern = "#{app.islands}/**/*.ex"

    inputs =
      Edit.elixir(path, "Add #{inspect(pattern)} to :inputs.", &add_option(&1, :inputs, pattern))

    cond do
      App.read(app, path) == nil -> []
      # Islands that were written without the formatter would start to fail its check.
      App.files(app, pattern) != [] -> [imports]
      true -> [imports, inputs]
    end
  end

  defp add_option(source, key, item) do
    with options when options != nil <- keyword_list(List.last(Source.statements(source.ast))) do
      list = Source.keyword(options, key)

      cond do
        list == nil -> Source.prepend(source, options, "#{key}: [#{inspect(item)}]")
        Source.mentions?(list, item) -> source.text
        is_binary(Source.value(list)) -> add_first(source, list, inspect(item))
        true -> Source.append(source, list, inspect(item))
      end
    end
  end
end
