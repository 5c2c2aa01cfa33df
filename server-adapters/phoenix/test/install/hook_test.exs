defmodule HologramIslands.Install.HookTest do
  use ExUnit.Case, async: true

  @app "assets/js/app.js"
  @import ~s(import {HologramIsland} from "../../deps/hologram_islands/server-adapters/phoenix")

  defp install(scripts, facts \\ []),
    do: Test.App.files("1.8") |> Map.delete(@app) |> Map.merge(scripts) |> Test.App.install(facts)

  for {given, expected} <- [
        {"", ", {hooks: {HologramIsland}}"},
        {", {}", ", {hooks: {HologramIsland}}"},
        {", {params}", ", {params, hooks: {HologramIsland}}"},
        {", { hooks: { A } }", ", { hooks: { A, HologramIsland } }"},
        {", {hooks: Hooks, params}", ", {hooks: {...Hooks, HologramIsland}, params}"},
        {", {hooks}", ", {hooks: {...hooks, HologramIsland}}"},
        {", {'hooks': all(a, b)}", ", {'hooks': {...all(a, b), HologramIsland}}"},
        {", {dom: {hooks: 1}}", ", {dom: {hooks: 1}, hooks: {HologramIsland}}"},
        {", {...base, hooks: {}}", ", {...base, hooks: {HologramIsland}}"},
        {", {\n  a: 1 // hooks: }\n}", ", {\n  a: 1, // hooks: }\n  hooks: {HologramIsland}\n}"},
        {", {a: `${b(`}`)} é`, c: /[}/]'/}",
         ", {a: `${b(`}`)} é`, c: /[}/]'/, hooks: {HologramIsland}}"}
      ] do
    test "options written as #{inspect(given)}" do
      script = &~s|new LiveSocket("/live", Socket#{&1})\n|
      assert {files, []} = install(%{@app => script.(unquote(given))})
      assert files[@app] == "#{@import};\n" <> script.(unquote(expected))
    end
  end

  test "hooks that are added after the socket is made still count" do
    script = "const Hooks = {}\nnew LiveSocket(url, Socket, {hooks: Hooks})\nHooks.Late = {}\n"
    assert {files, []} = install(%{@app => script})
    assert files[@app] =~ "{hooks: Object.assign(Hooks, {HologramIsland})}"
  end

  test "TypeScript in another folder, with its options in a variable" do
    path = "assets/js/live/socket.ts"

    script = """
    import { LiveSocket } from 'phoenix_live_view'; // the client
    const options = { params: {} as Params };
    export const socket: LiveSocket = new LiveSocket('/live', Socket, options);
    """

    assert {files, []} = install(%{path => script})
    assert files[path] =~ ~s(// the client\nimport {HologramIsland} from "../../../deps/)
    assert files[path] =~ "{ params: {} as Params, hooks: {HologramIsland} };"
  end

  test "a socket that is commented out, as with --no-live, is left alone" do
    script =
      ~s|// new LiveSocket("/live", Socket, {})\n/* new LiveSocket() */ "new LiveSocket(a, b)"\n|

    assert {%{@app => ^script}, []} = install(%{@app => script})
  end

  test "a mention in a comment is not the hook" do
    assert {files, []} = install(%{@app => "// HologramIsland\nnew LiveSocket(a, b)"})
    assert files[@app] =~ "new LiveSocket(a, b, {hooks: {HologramIsland}})"
  end

  test "options that we cannot see into, and a script that we cannot read, are left to the user" do
    for script <- [
          "new LiveSocket(a, b, options())",
          "new LiveSocket(a, b, {...c})",
          "new LiveSocket(a, b"
        ] do
      assert {%{@app => ^script}, [{@app, instruction}]} = install(%{@app => script})
      assert instruction =~ @import
    end
  end

  test "a hook that another file imports from node_modules stays as it is" do
    scripts = %{
      @app => "new LiveSocket(a, b, {hooks})",
      "assets/js/hooks.js" =>
        ~s(export {HologramIsland} from "../node_modules/hologram-islands/server-adapters/phoenix")
    }

    assert {files, []} = install(scripts)
    assert Map.take(files, Map.keys(scripts)) == scripts
  end

  test "the import follows the package into vendor/" do
    {files, []} = Test.App.install(Test.App.files("1.8"))
    {files, []} = Test.App.install(files, package: "vendor/hologram_islands")
    assert files[@app] =~ ~s(import {HologramIsland} from "../../vendor/hologram_islands"\n)
    refute files[@app] =~ "deps/"
  end
end
