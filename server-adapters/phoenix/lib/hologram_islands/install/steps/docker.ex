defmodule HologramIslands.Install.Steps.Docker do
  @moduledoc false
  # Gives the Dockerfile's builder Node and our sources. The final image gets Node only for a sidecar.
  alias HologramIslands.Install.{App, Dockerfile, Edit, Steps}

  @image "node:24-slim"

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    dockerfile = if App.read(app, "Dockerfile"), do: dockerfile_edits(app), else: []
    ignored? = dockerfile != [] or App.read(app, ".dockerignore") != nil
    dockerfile ++ if(ignored?, do: [Steps.Ignores.edit(".dockerignore")], else: [])
  end

  defp dockerfile_edits(app) do
    [
      edit(
        "Install Node 20.19 or later, with npm, in the stage that builds the release.",
        &add_node/1
      ),
      edit("Copy assets/ and run `mix assets.deploy` before `mix release`.", &add_deploy/1),
      edit(
        "Copy #{app.islands} before `mix compile`.",
        &add_copy(&1, app.islands, ~r/\bmix (compile|assets\.deploy)/)
      )
    ] ++ package_edits(app) ++ if(app.sidecar?, do: [runner_edit()], else: [])
  end

  defp package_edits(app) do
    folder = App.relative(app.package, app.root)

    cond do
      folder =~ ~r{^deps/} ->
        []

      folder =~ ~r{^\.\./|node_modules/} ->
        instruction =
          "The image cannot get the Mix package from #{folder}. Run " <>
            "`npx --prefix assets holo install`, which takes it from git or vendors it."

        [Edit.by_hand("Dockerfile", instruction)]

      true ->
        [
          edit(
            "Copy #{folder} before `mix deps.get`.",
            &add_copy(&1, folder, ~r/\bmix (do )?deps\.get/)
          )
        ]
    end
  end

  defp runner_edit,
    do: edit("Install Node 20.19 or later in the final image, for the sidecar.", &add_runtime/1)

  defp edit(by_hand, change), do: Edit.text("Dockerfile", by_hand, &change.(Dockerfile.parse(&1)))

  defp add_node(file) do
    with builder when builder != nil <- builder(file) do
      cond do
        node?(builder) ->
          file.text

        Dockerfile.alpine?(file, builder) ->
          Dockerfile.insert_after(
            file,
            hd(builder),
            "# Node builds the islands\nRUN apk add --no-cache nodejs npm git"
          )

        true ->
          Dockerfile.insert_after(file, hd(builder), """
          # Node builds the islands
          COPY --from=#{@image} /usr/local /opt/node
          ENV PATH="/opt/node/bin:$PATH"\
          """)
      end
    end
  end

  defp add_runtime(file) do
    with runner when runner != nil <- List.last(file.stages) do
      line =
        if Dockerfile.alpine?(file, runner),
          do: "RUN apk add --no-cache nodejs",
          else: "COPY --from=#{@image} /usr/local/bin/node /usr/local/bin/node"

      if node?(runner),
        do: file.text,
        else:
          Dockerfile.insert_after(file, hd(runner), "# Node runs the islands' sidecar\n" <> line)
    end
  end

  defp add_deploy(file) do
    with builder when builder != nil <- builder(file) do
      release = Dockerfile.find(builder, "RUN", ~r/\bmix\b.*\brelease\b/)
      copy = if copied?(builder, release, "assets"), do: "", else: "COPY assets assets\n"

      if Dockerfile.find(builder, "RUN", ~r/assets\.deploy|holo[. ]build/),
        do: file.text,
        else: Dockerfile.insert_before(file, release, copy <> "RUN mix assets.deploy")
    end
  end

  defp add_copy(file, folder, needed_by) do
    with builder when builder != nil <- builder(file),
         run when run != nil <- Dockerfile.find(builder, "RUN", needed_by) do
      if copied?(builder, run, folder),
        do: file.text,
        else: Dockerfile.insert_before(file, run, "COPY #{folder} #{folder}")
    end
  end

  defp builder(file),
    do: Enum.find(file.stages, &Dockerfile.find(&1, "RUN", ~r/\bmix\b.*\brelease\b/))

  defp node?(stage),
    do: Enum.any?(stage, &(&1.arguments =~ ~r{\b(nodejs|nvm|node:|bin/node\b|NODE_VERSION)}))

  defp copied?(stage, run, folder) do
    for(
      %{name: name} = copy when name in ["COPY", "ADD"] <- Enum.take_while(stage, &(&1 != run)),
      do: copy
    )
    |> Enum.flat_map(&Dockerfile.sources/1)
    |> Enum.any?(&(&1 == "." or String.starts_with?(folder <> "/", &1 <> "/")))
  end
end
