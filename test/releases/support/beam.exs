# Prints, as JSON, what the Mix package writes and what it reads from the given cookies.
[package, secret, cookie_header] = System.argv()
Code.require_file("test/support/json.exs", package)
Application.put_all_env(hologram_islands: [json_library: Test.JSON, secret: secret])
Code.compile_file("../islands/tally.ex", __DIR__)

alias Hologram.Server
alias HologramIslands.Beam.{Island, Owner}

# Release 0.1.0 has these modules one level up.
[cookie_module, signature_module] =
  for name <- [Cookies, Signature] do
    Enum.find([Module.concat(HologramIslands.Protocol, name), Module.concat(HologramIslands, name)], &Code.ensure_loaded?/1)
  end

terms = {:ok, 2.0, %{1 => "one"}, <<255>>, 2 ** 70, ~D[2024-02-29]}

written =
  %Server{}
  |> Server.put_cookie("terms", terms)
  |> Server.put_cookie("shared", %{"list" => [1, "é"]})
  |> Server.put_cookie("plain", "é; x=1")
  |> Server.put_cookie("prefixed", "holo1:text")

cookies = cookie_module.parse(cookie_header)
{{open, close}, _server} = Island.markup(Tally, %{step: 5}, [], %{cid: "tally"}, %Server{})

%{
  cookies: written.cookie_lines,
  owner: Owner.of(%Server{user_id: "alice"}),
  html: open <> close,
  signature: signature_module.sign("render", %{}),
  read: Map.new(cookies, fn {name, _} -> {name, inspect(Server.get_cookie(%Server{cookies: cookies}, name))} end)
}
|> Test.JSON.encode!()
|> IO.puts()
