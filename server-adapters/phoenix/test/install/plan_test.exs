defmodule HologramIslands.Install.PlanTest do
  use ExUnit.Case, async: true
  import Test.App
  alias HologramIslands.Install.{Edit, FileChange, NpmSource}

  @endpoint "lib/shop_web/endpoint.ex"
  @router "lib/shop_web/router.ex"
  @layout "lib/shop_web/components/layouts/root.html.heex"
  @commands "lib/shop_web/commands/counter_commands.ex"
  @mount ~s(hologram "/hologram", otp_app: :shop)
  @watcher "hologram: {HologramIslands.Watcher, :run, [:shop]}"

  defp installed(path, from, to) do
    assert {files, []} = install(change(files("1.8"), path, from, to))
    files[path]
  end

  defp map_texts(files, fun), do: Map.new(files, fn {path, text} -> {path, fun.(path, text)} end)

  for version <- ["1.7", "1.8"] do
    test "#{version}: every edit has a place" do
      assert {files, []} = install(files(unquote(version)), sidecar?: true)

      for {path, line} <- [
            {"mix.exs", ~s|elixirc_paths: ["assets/islands"] ++ elixirc_paths(Mix.env()),|},
            {"mix.exs", ~s("assets.setup": ["holo.setup", "esbuild)},
            {"mix.exs", ~s("assets.build": ["holo.build", "compile")},
            {"mix.exs", ~s("assets.deploy": [\n        "holo.build",\n)},
            {"mix.exs", ~s("phx.gen.release": ["phx.gen.release", "holo.install --only docker"])},
            {".formatter.exs", "import_deps: [:styles, :hologram_islands]"},
            {".gitignore", "\n/priv/hologram/\n"},
            {".gitignore", "\n/assets/node_modules/\n"},
            {".dockerignore", "\n/priv/hologram/\n"},
            {"config/dev.exs", "]},\n    #{@watcher}\n  ]"},
            {"lib/shop_web.ex", "import HologramIslands.Component\n\n      # Short names"},
            {"lib/shop/application.ex",
             "endpoint: ShopWeb.Endpoint},\n      # Requests come last."},
            {@endpoint, "LiveReloader, otp_app: :shop\n    plug Phoenix.CodeReloader"},
            {@endpoint, "parsers: [HologramIslands.Plug.Parser, :urlencoded,"},
            {@router, "pipe_through :browser\n\n    #{@mount}\n"},
            {@layout, ~s(    <script defer src="/hologram/holo.js"></script>\n  </head>)},
            {@commands, "defmodule ShopWeb.CounterCommands do"},
            {"assets/islands/counter.ts", @commands}
          ],
          do: assert(files[path] =~ line)

      assert (files["assets/tailwind.config.js"] || files["assets/css/app.css"]) =~ "./islands"
    end

    test "#{version}: CRLF and a byte order mark give the same lines, and stay" do
      windows = fn path, text ->
        if(path =~ ~r/\.(js|heex)$/, do: "\uFEFF", else: "") <> String.replace(text, "\n", "\r\n")
      end

      given = files(unquote(version))
      {expected, []} = install(given)
      {actual, []} = install(map_texts(given, windows))

      assert Map.take(actual, Map.keys(given)) ==
               map_texts(Map.take(expected, Map.keys(given)), windows)
    end
  end

  test "any width and any use of parentheses give the same code" do
    code = fn files ->
      for {path, text} <- files, path =~ ~r/\.exs?$/, into: %{} do
        {path,
         Macro.prewalk(Code.string_to_quoted!(text), &Macro.update_meta(&1, fn _ -> [] end))}
      end
    end

    {expected, []} = install(files("1.8"), sidecar?: true)

    for width <- [20, 400] do
      reformat = fn path, text ->
        if path =~ ~r/\.exs?$/,
          do:
            "#{text |> String.replace(~r/([\[,])\n +(?![ #])/, "\\1 ") |> Code.format_string!(line_length: width)}",
          else: text
      end

      assert {actual, []} = install(map_texts(files("1.8"), reformat), sidecar?: true)
      assert code.(actual) == code.(expected)
    end
  end

  test "comments and strings that look like the edits do not count as them" do
    decoy = "  # #{@mount}\n  @note ~s(#{@mount})\n  pipeline :browser do"

    assert installed(@router, "  pipeline :browser do", decoy) =~
             "pipe_through :browser\n\n    #{@mount}"

    assert installed("config/dev.exs", "--watch)]}\n", "--watch)]} # ] #{@watcher}\n") =~
             "]}, # ] #{@watcher}\n    #{@watcher}\n"

    decoy =
      ~s(<head><%!-- </head> --%><!-- <script src="/hologram/holo.js"></script> --><script>"</head>"</script>)

    assert installed(@layout, "<head>", decoy) =~ ~s(holo.js"></script>\n  </head>)
  end

  test "wide characters do not shift an edit on their line" do
    assert installed(@endpoint, "    parsers:", ~s(    note: {"é👩‍👩‍👧", ?é}, parsers:)) =~
             ~s({"é👩‍👩‍👧", ?é}, parsers: [HologramIslands.Plug.Parser, :urlencoded)
  end

  test "the mount goes ahead of a catch-all, behind a pipeline of any name" do
    assert [_, rest] = String.split(installed(@router, "/products/:id", "/*path"), @mount)
    assert rest =~ "/*path"
    assert installed(@router, ":browser", ":site") =~ "pipe_through :site\n\n    #{@mount}"
  end

  test "the script gets the page's nonce, and the page a CSRF token" do
    assert installed(@layout, "<script>", "<script nonce={@nonce}>") =~
             "<script defer nonce={@nonce} src="

    assert installed(@layout, "csrf-token", "other") =~ ~s(<meta name="csrf-token")
  end

  test "lists that are not literal, and keys that are missing" do
    assert installed(@endpoint, "[:urlencoded, :multipart, :json]", "~w(json)a") =~
             "[HologramIslands.Plug.Parser] ++ ~w(json)a"

    assert installed("mix.exs", ~s(["compile", "esbuild shop"]), ~s("esbuild shop")) =~
             ~s(["holo.build", "esbuild shop"])

    assert installed("mix.exs", "elixirc_paths: elixirc_paths(Mix.env()),", "") =~
             ~s(elixirc_paths: ["lib", "assets/islands"])

    assert installed("mix.exs", "aliases: aliases(),", "") =~
             ~s(aliases: ["assets.setup": ["holo.setup"], )

    assert installed("config/dev.exs", "watchers: [\n", "other: [\n") =~
             "\n\nconfig :shop, ShopWeb.Endpoint,\n  watchers: [#{@watcher}]\n"
  end

  test "an application with no assets gets the aliases and the watcher" do
    files =
      files("1.8")
      |> Map.drop(["assets/js/app.js", "assets/css/app.css"])
      |> Map.update!(
        "mix.exs",
        &String.replace(&1, ~r/, "assets.setup".*?precommit/s, "],\n      precommit")
      )
      |> Map.update!(
        "config/dev.exs",
        &String.replace(&1, ~r/watchers: \[\n.*/s, "watchers: []\n")
      )

    assert {files, []} = install(files)
    assert files["mix.exs"] =~ ~s(setup: ["deps.get", "assets.setup", "assets.build"])
    assert files["mix.exs"] =~ ~s("assets.deploy": ["holo.build"])
    assert files["config/dev.exs"] =~ "watchers: [#{@watcher}]"
  end

  test "what has no place is printed, and its file is not touched" do
    given =
      files("1.8")
      |> Map.drop([@layout, "lib/shop_web.ex"])
      |> Map.put(@router, "defmodule ShopWeb.Router do\n  use ShopWeb, :router\nend\n")
      |> Map.put("config/dev.exs", "config :shop, [")

    {files, left} = install(given)

    assert Map.take(files, [@router, "config/dev.exs"]) ==
             Map.take(given, [@router, "config/dev.exs"])

    left = Map.new(left)
    assert left[@router] =~ @mount
    assert left["config/dev.exs"] =~ @watcher
    assert left["the root layout"] =~ "/hologram/holo.js"
    assert left["the web module"] =~ "import HologramIslands.Component"
  end

  test "what the user has since changed or removed stays so" do
    {files, []} = install(files("1.8"))

    edited =
      files
      |> Map.drop([@commands, "assets/islands/counter.ts"])
      |> Map.put("assets/islands/cart.ts", "")
      |> change(@router, ~s(get "/islands", HologramIslands.Preview, []), "")
      |> change("mix.exs", ~s("holo.build"), ~s("holo.build --single"))

    assert install(edited) == {edited, []}
  end

  test "an application that was set up by hand keeps its Plugs, and is told how to move" do
    plug = "  plug HologramIslands.Plug.Commands, modules: [ShopWeb.Likes]\n  plug ShopWeb.Router"

    given =
      files("1.7")
      |> change(@endpoint, "  plug ShopWeb.Router", plug)
      |> change(
        "mix.exs",
        ~s("phx.digest"),
        ~s("cmd --cd assets npx holo build --out ../priv/hologram")
      )
      |> change("mix.exs", ~s(["lib"), ~s(["assets/islands", "lib"))
      |> Map.put("assets/islands/like.ex", "")

    assert {files, [{@endpoint, instruction}]} = install(given)
    assert instruction =~ "HologramIslands.Plug.Commands will go on working"

    assert Map.take(files, [@router, @commands]) == Map.take(given, [@router])

    assert files["mix.exs"] =~ ~s("assets.deploy": [\n        "tailwind)
    assert files["mix.exs"] =~ "elixirc_paths: elixirc_paths("
    refute files[".formatter.exs"] =~ "assets/islands"
  end

  test "a live reload pattern that would fight the watcher is reported" do
    assert {_, [{"config/runtime.exs", instruction}]} =
             install(change(files("1.8"), "config/runtime.exs", "priv/static/", "priv/"))

    assert instruction =~ "matches priv/hologram/client/holo.js"
  end

  test "one endpoint is needed" do
    assert {:error, "No module in lib/" <> _} = find(write(Map.delete(files("1.8"), @endpoint)))
    admin = String.replace(files("1.8")[@endpoint], "ShopWeb", "Admin")
    root = write(Map.put(files("1.8"), "lib/admin.ex", admin))

    assert {:error, "Name one of the endpoints (Admin.Endpoint, ShopWeb.Endpoint)" <> _} =
             find(root)

    assert {:ok, %{endpoint: %{path: "lib/admin.ex"}}} = find(root, endpoint: "Admin.Endpoint")
  end

  test "a file is formatted only if it was, and mixed line endings stay as they are" do
    format = fn _path, text -> String.upcase(text) end
    add = [Edit.text("a", "", &(&1 <> "new\n"))]
    assert FileChange.new("a", "A\n", add, format).after == "A\nNEW\n"
    assert FileChange.new("a", "a\r\nb\nc\r\n", add, format).after == "a\r\nb\nc\r\nnew\r\n"
  end

  test "npm is given the commit that Mix has" do
    source = &NpmSource.find({:git, &1, "abc", []}, "/nowhere")
    assert source.("https://example.com/a.git") == "git+https://example.com/a.git#abc"
    assert source.("git@example.com:a/b.git") == "git+ssh://git@example.com:a/b.git#abc"
    assert source.("/srv/a") == "git+file:///srv/a#abc"
    assert NpmSource.find(nil, "/nowhere/vendor/hologram_islands") == nil
  end
end
