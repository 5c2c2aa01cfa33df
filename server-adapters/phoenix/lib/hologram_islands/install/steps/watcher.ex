defmodule HologramIslands.Install.Steps.Watcher do
  @moduledoc false
  # Has the endpoint run the watcher in development, which reloads pages by itself.
  alias HologramIslands.Install.{App, Edit, Source, Text}

  @reloader "HologramIslands.LiveReloader"

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    watcher = "hologram: {HologramIslands.Watcher, :run, [#{inspect(app.name)}]}"
    instruction = "Add to the endpoint's :watchers:\n\n    #{watcher}"
    path = Path.join(app.config, "dev.exs")

    [
      Edit.elixir(path, instruction, &add(&1, app, watcher)),
      reloader_edit(app) | rival_reloads(app)
    ]
  end

  defp reloader_edit(app) do
    line = "plug #{@reloader}, otp_app: #{inspect(app.name)}"

    Edit.elixir(
      app.endpoint.path,
      "Ahead of Phoenix.CodeReloader, add:\n\n    #{line}",
      fn source ->
        blocks =
          for {:if, meta, [{:code_reloading?, _, _} | _]} = block <- Source.calls(source, :if),
              meta[:end],
              do: block

        case Source.calls(blocks, :plug, "Phoenix.CodeReloader") do
          [plug] ->
            if Source.mentions?(source, @reloader),
              do: source.text,
              else: Source.insert_before(source, plug, line)

          _ ->
            source.text
        end
      end
    )
  end

  defp add(source, app, watcher) do
    settings =
      for {_, _, [_, endpoint, options]} <- Source.calls(source, :config, app.name),
          Source.value(endpoint) == app.endpoint.name,
          do: options

    # A later `config` merges its keyword lists into an earlier one's.
    case settings |> Enum.map(&Source.keyword(&1, :watchers)) |> Enum.filter(& &1) do
      [] ->
        Text.append(
          source.text,
          "config #{inspect(app.name)}, #{app.endpoint.name},\n  watchers: [#{watcher}]"
        )

      lists ->
        if watching?(lists), do: source.text, else: Source.append(source, hd(lists), watcher)
    end
  end

  defp watching?(lists) do
    Source.mentions?(lists, "HologramIslands.Watcher") or
      Source.filter(lists, &(is_binary(&1) and &1 =~ ~r/\bholo\b/)) != []
  end

  # Phoenix would reload the page first, before the build is whole and without the islands' state.
  defp rival_reloads(app) do
    ours = [
      "priv/hologram/client/holo.js",
      "#{app.islands}/counter.ts",
      "#{app.islands}/counter.ex"
    ]

    for path <- Enum.map(~w(dev.exs runtime.exs), &Path.join(app.config, &1)),
        {:ok, source} <- [Source.parse(App.read(app, path) || "")],
        {_, _, [_, _, options]} <- Source.calls(source, :config, app.name),
        patterns = options |> Source.keyword(:live_reload) |> Source.keyword(:patterns),
        {_, _, [{:<<>>, _, [pattern]}, _]} when is_binary(pattern) <-
          Source.calls(patterns, :sigil_r),
        {:ok, regex} <- [Regex.compile(pattern)],
        file = Enum.find(ours, &Regex.match?(regex, &1)) do
      Edit.by_hand(
        path,
        "Remove or narrow the live_reload pattern #{inspect(regex)}, which matches #{file}.\n" <>
          "The watcher reloads pages itself, and keeps the islands' state."
      )
    end
  end
end
