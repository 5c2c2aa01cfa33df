defmodule Test.App do
  @moduledoc """
  Applications shaped like those of `mix phx.new`, as maps of path to text. 1.7.txt has only the
  files that differ from 1.8's.
  """
  import ExUnit.Assertions
  alias HologramIslands.Install.{App, Plan}

  def files("1.8"), do: read("1.8")
  def files("1.7"), do: Map.merge(read("1.8"), read("1.7"))

  def change(files, path, from, to) do
    true = String.contains?(files[path], from)
    Map.update!(files, path, &String.replace(&1, from, to))
  end

  @doc "A new folder with these files, until the test ends."
  def write(files) do
    root =
      Path.join(System.tmp_dir!(), "holo [#{Base.url_encode64(:crypto.strong_rand_bytes(9))}]")

    ExUnit.Callbacks.on_exit(fn -> File.rm_rf!(root) end)

    for {path, text} <- files do
      File.mkdir_p!(Path.dirname(Path.join(root, path)))
      File.write!(Path.join(root, path), text)
    end

    root
  end

  @doc "Gives the files afterwards, and what is left to do by hand. A second run must change nothing."
  def install(files, facts \\ []) do
    root = write(files)
    changes = run(root, facts)
    again = run(root, facts)
    assert(for(%{before: old, after: new} <- again, old != new, do: new) == [])
    written = for %{path: path, after: text} when text != nil <- changes, do: {path, text}
    left = for %{path: path, left: left} <- changes, text <- left, do: {path, text}
    {Enum.into(written, files), left}
  end

  def find(root, facts \\ []) do
    {endpoint, facts} = Keyword.pop(facts, :endpoint)

    package =
      Path.expand(facts[:package] || "deps/hologram_islands/server-adapters/phoenix", root)

    usual = [
      name: :shop,
      root: root,
      config: "config",
      islands: "assets/islands",
      sidecar?: false
    ]

    App.find(usual ++ facts ++ [package: package], endpoint)
  end

  defp run(root, facts) do
    {:ok, app} = find(root, facts)
    Enum.map(Plan.changes(app, Plan.steps(), fn _path, text -> text end), &Plan.write(app, &1))
  end

  defp read(version) do
    text = Path.expand("../install/apps/#{version}.txt", __DIR__) |> File.read!()

    for file <- text |> String.replace("\r\n", "\n") |> String.split("==> ", trim: true),
        into: %{} do
      file |> String.split("\n", parts: 2) |> List.to_tuple()
    end
  end
end
