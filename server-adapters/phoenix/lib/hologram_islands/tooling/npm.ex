defmodule HologramIslands.Tooling.Npm do
  @moduledoc false
  # Finds the npm package's `holo` command, and installs the package where package.json lists it.
  alias HologramIslands.Build
  alias HologramIslands.Tooling.Program

  @cli "node_modules/hologram-islands/lib/compiler/cli/main.js"
  @manifest Path.expand("../../../package.json", __DIR__)
  @external_resource @manifest
  @version ~r/"version": "(.+?)"/ |> Regex.run(File.read!(@manifest)) |> List.last()

  @type failure :: {:error, String.t()}

  @doc "The program and first argument that run `holo`, if its version goes with ours."
  @spec holo(Path.t()) :: {:ok, [String.t()]} | failure()
  def holo(root) do
    with {:ok, node} <- Program.find("node"),
         {:ok, cli} <- locate(root),
         :ok <- check_version(node, cli),
         do: {:ok, [node, cli]}
  end

  @doc "The folder whose package.json lists the package."
  @spec listed_in(Path.t()) :: Path.t() | nil
  def listed_in(root) do
    Enum.find(folders(root), fn folder ->
      case File.read(Path.join(folder, "package.json")) do
        {:ok, json} -> json =~ ~r/"hologram-islands"\s*:/
        {:error, _} -> false
      end
    end)
  end

  @spec installed(Path.t()) :: Path.t() | nil
  def installed(root) do
    listed = listed_in(root)
    # A copy further up must not stand in for the one that this application asks for.
    first = if listed, do: Enum.drop_while(folders(root), &(&1 != listed)), else: folders(root)
    places = if listed && locked?(listed), do: [listed], else: first
    places |> Enum.map(&Path.join(&1, @cli)) |> Enum.find(&File.regular?/1)
  end

  @doc "Installs what a folder's lock file names, or else its package.json."
  @spec install(Path.t()) :: :ok | failure()
  def install(folder) do
    # `npm ci` starts by deleting node_modules, which a running watcher may be using.
    fresh? = locked?(folder) and not File.dir?(Path.join(folder, "node_modules"))
    npm(folder, [if(fresh?, do: "ci", else: "install")])
  end

  @spec add(Path.t(), String.t()) :: :ok | failure()
  def add(folder, source), do: npm(folder, ["install", source])

  defp npm(folder, args) do
    # The build needs the package even if it is a devDependency and NODE_ENV is production.
    options = ["--prefix", ".", "--include=dev", "--no-audit", "--no-fund"]

    with {:ok, npm} <- Program.find("npm") do
      IO.puts("Running npm #{hd(args)} in #{Path.relative_to_cwd(folder)}")

      if Program.run([npm | args ++ options], cd: folder) == 0,
        do: :ok,
        else: {:error, "`npm #{hd(args)}` failed in #{folder}. Its output, above, says why."}
    end
  end

  defp locate(root) do
    with nil <- installed(root),
         folder when folder != nil <- listed_in(root),
         :ok <- install(folder),
         nil <- installed(root) do
      missing(root)
    else
      nil -> missing(root)
      {:error, _} = failure -> failure
      cli -> {:ok, cli}
    end
  end

  defp missing(root) do
    {:error,
     "The npm package hologram-islands is not in #{Path.join(root, "assets")}, the project or a " <>
       "folder above. Run `mix holo.install`, or `npm install --prefix assets git+URL` with its URL."}
  end

  defp check_version(node, cli) do
    case System.cmd(node, [cli, "--version"]) do
      {output, 0} -> compare(String.trim(output), cli)
      _ -> {:error, "#{cli} does not run. It needs Node 20.19 or later; `node` is #{node}."}
    end
  end

  defp compare(version, cli) do
    if Build.skew(version, @version) == :same do
      :ok
    else
      {:error,
       "The npm package hologram-islands is #{version} (#{Path.relative_to_cwd(cli)}), but the Mix " <>
         "package hologram_islands is #{@version}. Run `npm install --prefix assets`, then " <>
         "`npx --prefix assets holo install`, which gives Mix the same version."}
    end
  end

  defp locked?(folder), do: File.regular?(Path.join(folder, "package-lock.json"))

  defp folders(root) do
    parts = Path.split(root)

    [
      Path.join(root, "assets")
      | for(n <- length(parts)..1//-1, do: Path.join(Enum.take(parts, n)))
    ]
  end
end
