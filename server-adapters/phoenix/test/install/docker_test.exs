defmodule HologramIslands.Install.DockerTest do
  use ExUnit.Case, async: true
  import Test.App

  defp dockerfile(files, facts \\ []) do
    assert {%{"Dockerfile" => text}, []} = install(files, facts)
    text
  end

  defp with_dockerfile(text), do: Map.put(files("1.8"), "Dockerfile", text)

  test "the builder gets Node, and the Elixir islands before it compiles" do
    [_, builder, final] = String.split(dockerfile(files("1.8")), ~r/^FROM/m)

    assert builder =~
             ~r{COPY --from=\S*node:\S+ /usr/local /opt/node\nENV PATH="/opt/node/bin:\$PATH"}

    assert builder =~
             "COPY assets/islands assets/islands\n\n# The application itself.\nRUN mix compile"

    refute final =~ "node"
    refute dockerfile(files("1.7")) =~ "assets/islands"
  end

  test "the final image gets Node once the application has the sidecar" do
    {files, []} = install(Map.delete(files("1.8"), "Dockerfile"), sidecar?: true)
    later = Map.put(files, "Dockerfile", files("1.8")["Dockerfile"])

    assert dockerfile(later) =~
             ~r{AS final\n\n.*\nCOPY --from=\S+ /usr/local/bin/node /usr/local/bin/node}
  end

  test "a vendored package is copied before the dependencies are fetched" do
    assert dockerfile(files("1.7"), package: "vendor/hologram_islands") =~
             "COPY vendor/hologram_islands vendor/hologram_islands\n\nRUN mix deps.get"
  end

  test "a package in node_modules is reported" do
    package = "assets/node_modules/hologram-islands/server-adapters/phoenix"
    assert {_, [{"Dockerfile", instruction}]} = install(files("1.8"), package: package)
    assert instruction =~ "holo install"
  end

  test "a file that lacks nothing is not changed" do
    text = """
    from elixir
    run apt-get install -y git \\
      # for the assets
      nodejs npm
    copy --chown=app ./ /app
    run <<STEPS
    mix deps.get
    mix assets.deploy
    mix release
    STEPS
    """

    assert dockerfile(with_dockerfile(text), package: "vendor/hologram_islands") == text
  end

  test "comments install nothing, Alpine has its own Node, and assets are built" do
    text =
      "ARG OS=alpine\nARG IMAGE=elixir:${OS}\nFROM $IMAGE\n# RUN apk add nodejs\nRUN mix compile\nRUN mix release"

    assert dockerfile(with_dockerfile(text)) =~ "\nRUN apk add --no-cache nodejs npm git\n"

    assert dockerfile(with_dockerfile(text)) =~
             "COPY assets assets\nRUN mix assets.deploy\n\nRUN mix release"
  end

  test "a file that builds no release is left to the user" do
    assert {%{"Dockerfile" => "FROM scratch\n"}, [{"Dockerfile", _} | _]} =
             install(with_dockerfile("FROM scratch\n"))
  end

  test "without Docker, no file of Docker's appears" do
    {files, []} = install(Map.drop(files("1.8"), ["Dockerfile", ".dockerignore"]))
    assert Map.take(files, ["Dockerfile", ".dockerignore"]) == %{}
  end
end
