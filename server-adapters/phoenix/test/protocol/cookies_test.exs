defmodule HologramIslands.Protocol.CookiesTest do
  use ExUnit.Case, async: true
  alias HologramIslands.Protocol.Cookies

  defp servers(https?, host \\ "shop.test") do
    [
      %Hologram.Server{scheme: if(https?, do: :https, else: :http), host: host},
      %HologramIslands.Server{secure?: https?, host: host}
    ]
  end

  defp put(%module{} = server, name, value, options),
    do: attributes(module.put_cookie(server, name, value, options))

  defp delete(%module{} = server, name, options \\ []),
    do: attributes(module.delete_cookie(server, name, options))

  defp attributes(server) do
    for line <- server.cookie_lines,
        do: Enum.sort(tl(String.split(line, "; ")) -- ~w(HttpOnly Path=/ Max-Age=0))
  end

  test "a cookie that needs Secure gets it" do
    for server <- servers(false) do
      assert put(server, "a", "b", []) == [~w(SameSite=Lax)]
      assert put(server, "a", "b", same_site: :none) == [~w(SameSite=None Secure)]

      for name <- ~w(__Host-a __Secure-a __host-a __Http-a),
          do: assert(put(server, name, "b", []) == [~w(SameSite=Lax Secure)])
    end
  end

  test "a cookie that browsers would drop is refused" do
    for server <- servers(true),
        {name, value, options} <- [
          {"a", "b", same_site: :none, secure: false},
          {"__Secure-a", "b", secure: false},
          {"__Host-a", "b", path: "/admin"},
          {"__Host-a", "b", domain: "shop.test"},
          {"__Host-Http-a", "b", http_only: false},
          {"a", String.duplicate("x", 4096), []},
          {"a", String.duplicate("é", 700), []},
          {"a", "b", path: "admin"},
          {"a", "b", path: "/" <> String.duplicate("x", 1024)},
          {"a", "b", domain: "shop.test:4000"},
          {"a", "b", domain: "bücher.test"}
        ] do
      assert_raise ArgumentError, ~r/Browsers would drop the cookie #{name}: /, fn ->
        put(server, name, value, options)
      end
    end
  end

  test "a deletion is heard in another site's frame too" do
    anywhere = ~w(SameSite=None Secure)
    for server <- servers(true), do: assert(delete(server, "a") == [anywhere])

    for server <- servers(false, "localhost"),
        do: assert(delete(server, "a") == [~w(SameSite=Lax), anywhere])

    for server <- servers(false) do
      assert delete(server, "a") == [~w(SameSite=Lax)]
      assert delete(server, "a", same_site: :none) == [anywhere]
      assert delete(server, "__Host-a") == [anywhere]
    end
  end

  test "a cookie's text cannot add attributes" do
    assert Cookies.line("a", "b; Domain=c", []) =~ "a=b%3B%20Domain%3Dc; "
    assert_raise ArgumentError, fn -> Cookies.line("a;b", "", []) end
    assert_raise ArgumentError, fn -> Cookies.line("a", "", path: "/; Domain=c") end
  end
end
