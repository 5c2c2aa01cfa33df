defmodule HologramIslands.Install.App do
  @moduledoc false
  # What the installer knows of an application. Its modules are found by what they do, since their
  # names and folders are the user's choice. Paths are from the root, except `root` and `package`.
  alias HologramIslands.Install.Source

  defstruct [
    :name,
    :root,
    :package,
    :config,
    :islands,
    :endpoint,
    :router,
    :web,
    :supervisor,
    :sidecar?
  ]

  @type found :: %{name: String.t(), path: Path.t(), source: Source.t(), node: Macro.t()}
  @type t :: %__MODULE__{}

  @doc "Takes `:name`, `:root`, `:package`, `:config`, `:islands` and `:sidecar?`."
  @spec find(keyword(), String.t() | nil) :: {:ok, t()} | {:error, String.t()}
  def find(facts, endpoint_name \\ nil) do
    app = struct!(__MODULE__, facts)
    modules = modules(app)
    endpoints = Enum.filter(modules, &uses?(&1, "Phoenix.Endpoint"))

    with {:ok, endpoint} <- endpoint(endpoints, endpoint_name) do
      plugged =
        for {_, _, [plug | _]} <- Source.calls(endpoint.node, :plug), do: Source.value(plug)

      routers = Enum.filter(modules, &router?/1)
      router = Enum.find(routers, &(&1.name in plugged)) || only(routers)
      webs = Enum.filter(modules, &(Source.definitions(&1.node, :html_helpers) != []))

      {:ok,
       %{
         app
         | endpoint: endpoint,
           router: router,
           web: only(webs) || Enum.find(webs, &(router && uses?(router, &1.name))),
           supervisor: only(Enum.filter(modules, &uses?(&1, "Application"))),
           sidecar?: app.sidecar? || Enum.any?(modules, &starts_sidecar?/1)
       }}
    end
  end

  @spec read(t(), Path.t()) :: binary() | nil
  def read(app, path) do
    path = Path.expand(path, app.root)
    if File.regular?(path), do: File.read!(path)
  end

  @spec files(t(), String.t()) :: [Path.t()]
  def files(app, pattern) do
    # From the root, whose own name may hold a wildcard's characters.
    for path <- :filelib.wildcard(~c"#{pattern}", ~c"#{app.root}"),
        path = List.to_string(path),
        not String.starts_with?(Path.basename(path), "."),
        File.regular?(Path.expand(path, app.root)),
        do: path
  end

  @doc "The way from a folder to a path, both absolute."
  @spec relative(Path.t(), Path.t()) :: Path.t()
  def relative(path, folder) do
    {path, folder} = {Path.split(path), Path.split(folder)}
    shared = Enum.zip(path, folder) |> Enum.take_while(fn {a, b} -> a == b end) |> length()
    Enum.join(List.duplicate("..", length(folder) - shared) ++ Enum.drop(path, shared), "/")
  end

  @doc "The definition of a module in a file, which an earlier edit may have moved."
  @spec module(Source.t(), found()) :: Macro.t() | nil
  def module(source, %{name: name}), do: List.first(Source.calls(source, :defmodule, name))

  defp modules(app) do
    for path <- files(app, "lib/**/*.ex"),
        text = read(app, path),
        String.contains?(text, [
          "Endpoint",
          "Router",
          ":router",
          "html_helpers",
          "Application",
          "Sidecar"
        ]),
        {:ok, source} <- [Source.parse(String.replace(text, ["\r", "\uFEFF"], ""))],
        {_, _, [name, _]} = node <- Source.calls(source, :defmodule),
        do: %{name: Source.value(name), path: path, source: source, node: node}
  end

  defp endpoint([], _name) do
    {:error,
     "No module in lib/ that parses has `use Phoenix.Endpoint`. Run `mix holo.install` in the " <>
       "folder of a Phoenix application that compiles."}
  end

  defp endpoint(endpoints, name) do
    case Enum.filter(endpoints, &(name in [nil, &1.name])) do
      [endpoint] ->
        {:ok, endpoint}

      _ ->
        {:error,
         "Name one of the endpoints (#{Enum.map_join(endpoints, ", ", & &1.name)}), as in " <>
           "`mix holo.install --endpoint #{hd(endpoints).name}`."}
    end
  end

  defp uses(%{node: node}),
    do: for({:use, _, args} <- Source.body(node), do: Enum.map(args, &Source.value/1))

  defp uses?(module, name), do: Enum.any?(uses(module), &(hd(&1) == name))

  defp router?(module),
    do: Enum.any?(uses(module), &(hd(&1) == "Phoenix.Router" or :router in &1))

  defp starts_sidecar?(%{node: node}),
    do: Source.filter(node, &match?({{_, _, [:HologramIslands, :Sidecar]}, _}, &1)) != []

  defp only([one]), do: one
  defp only(_), do: nil
end
