defmodule Mix.Tasks.Holo.Install do
  @shortdoc "Sets a Phoenix application up for islands"
  @moduledoc """
  Adds what an application lacks to run islands, shows each line, and prints what it has no place
  for. It is safe to run again.

    * `--sidecar`: also supervises Node, for commands and rendering written in TypeScript.
    * `--dry-run`: shows the changes and makes none.
    * `--only STEP`: makes one kind of edit, such as `docker`, and builds nothing. It may be repeated.
    * `--endpoint MODULE`: chooses among several endpoints.
  """
  use Mix.Task
  alias HologramIslands.Install.{App, Formatter, NpmSource, Plan, Report, Steps}
  alias HologramIslands.Tooling.{Build, Npm}

  @switches [sidecar: :boolean, dry_run: :boolean, only: :keep, endpoint: :string]

  @impl true
  def run(args) do
    options = parse(args)
    only = Enum.map(Keyword.get_values(options, :only), &step/1)
    app = succeed(App.find(facts(options), options[:endpoint]))
    whole? = only == [] and !options[:dry_run]

    # Before any edit, so that a version that does not match leaves the application as it was.
    if whole?, do: ensure_npm_package(app)
    changes = Plan.changes(app, if(only == [], do: Plan.steps(), else: only), &Formatter.format/2)
    changes = if options[:dry_run], do: changes, else: Enum.map(changes, &Plan.write(app, &1))
    Formatter.forget_rules()
    made = Enum.reject(changes, &(&1.before == &1.after))
    Enum.each(made, &Mix.shell().info(Report.change(&1)))

    if made == [] and only == [], do: Mix.shell().info("Nothing to change.")
    if options[:dry_run], do: Mix.shell().info("\nThis was a dry run: no file has changed.")
    built? = whole? and ((made == [] and built_before?(app)) or build(app))
    with [_ | _] = left <- Report.left(changes), do: Mix.shell().info(left)
    if built?, do: Mix.shell().info(next_step(app))
  end

  defp parse(args) do
    case OptionParser.parse!(args, strict: @switches) do
      {options, []} -> options
      {_, [word | _]} -> Mix.raise("Unexpected #{inspect(word)}. See `mix help holo.install`.")
    end
  end

  defp step(name) do
    Enum.find(Plan.steps(), &(Atom.to_string(&1) == name)) ||
      Mix.raise("--only takes one of #{Enum.join(Plan.steps(), ", ")}, got #{inspect(name)}.")
  end

  defp facts(options) do
    if Mix.Project.umbrella?() do
      Mix.raise(
        "This is an umbrella. Move the dependency :hologram_islands to the mix.exs of the web " <>
          "application, under apps/, and run `mix holo.install` in its folder."
      )
    end

    root = File.cwd!()
    project = Mix.Project.config()

    package =
      Mix.Project.deps_paths()[:hologram_islands] ||
        Mix.raise("Add :hologram_islands to the dependencies in mix.exs, and run `mix deps.get`.")

    [
      name: project[:app],
      root: root,
      package: Path.expand(package),
      config: App.relative(Path.dirname(Path.expand(project[:config_path])), root),
      islands: Build.islands(root),
      sidecar?: Keyword.get(options, :sidecar, false)
    ]
  end

  defp ensure_npm_package(app) do
    if !Npm.listed_in(app.root) and !Npm.installed(app.root) do
      source =
        NpmSource.find(Mix.Dep.Lock.read()[:hologram_islands], app.package) ||
          Mix.raise(
            "The npm package is missing, and a vendored copy does not say where it came from. Run " <>
              "`npm install --prefix assets git+URL` with its URL, and `mix holo.install` again."
          )

      assets = Path.join(app.root, "assets")
      File.mkdir_p!(assets)
      succeed(Npm.add(assets, source))
    end

    succeed(Npm.holo(app.root))
  end

  # So that the first page does not race the watcher's first build.
  defp build(app) do
    Mix.shell().info("")

    with false <- Build.run(app.root, []) == {:ok, 0} do
      Mix.shell().error("The islands did not build. Put that right, and run `mix holo.build`.")
      false
    end
  end

  defp built_before?(app),
    do: File.regular?(Path.join([app.root, Build.out(), "client/manifest.json"]))

  defp next_step(app) do
    if Steps.Routes.preview?(app),
      do: "\nRun `mix phx.server`, and open /dev/islands. The islands are in #{app.islands}.",
      else: "\nThe islands are in #{app.islands}, and `mix phx.server` rebuilds them as you edit."
  end

  defp succeed({:error, message}), do: Mix.raise(message)
  defp succeed({:ok, value}), do: value
  defp succeed(:ok), do: :ok
end
