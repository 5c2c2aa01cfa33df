defmodule HologramIslands.CoreTest do
  use ExUnit.Case
  alias HologramIslands.{CommandRequest, Cookies, Markup, Signature, Tagged}

  defp parse(command), do: CommandRequest.parse(Test.JSON.encode!(command), [Test.Probe])

  test "a signature holds only for its scope, its claims and its minute" do
    token = Signature.sign("forward", %{id: 1})
    assert Signature.verify(token, "forward") == {:ok, %{"id" => 1}}
    [header, _, mac] = String.split(token, ".")
    [_, other_claims, _] = String.split(Signature.sign("forward", %{id: 2}), ".")
    now = System.os_time(:second)
    mistimed = for at <- [now - 61, now + 600], do: Signature.sign("forward", %{}, at)

    for bad <- [
          nil,
          "",
          "a.b.c",
          "#{header}.#{other_claims}.#{mac}",
          Signature.sign("proxy", %{}) | mistimed
        ] do
      assert Signature.verify(bad, "forward") == :error
    end
  end

  test "a clause that is not declared cannot be called" do
    for name <- ~w(undeclared middleware __info__) do
      assert parse(%{component: "holo-probe", name: name}) == {:error, :unknown_command}
    end
  end

  test "a request makes no atom" do
    word = "never_an_atom_#{System.unique_integer([:positive])}"
    params = %{word => %{"$holo" => "atom", "value" => word}}

    assert {:ok, %{params: %{^word => ^word}}} =
             parse(%{component: "holo-probe", name: "echo", params: params})

    assert {:error, :unknown_command} = parse(%{component: "holo-probe", name: word})
    assert {:error, :unknown_component} = parse(%{component: word, name: word})
    assert_raise ArgumentError, fn -> String.to_existing_atom(word) end
  end

  test "Elixir's values come back as they went" do
    for value <- [
          ~U[2024-02-29 12:00:00.000Z],
          2 ** 70,
          MapSet.new([1]),
          %{1 => [nil]},
          %{"$holo" => 1},
          %{"__proto__" => 1},
          :nan
        ] do
      assert Tagged.decode(Tagged.encode(value)) == {:ok, value}
    end
  end

  test "a tag holds text as text" do
    attributes = Markup.attributes(%{a: "<'&"}, [], %{title: ~s("><b>), hidden: true, lang: nil})

    assert Markup.tags("holo-a", attributes) ==
             {~s(<holo-a data-props="{&#34;a&#34;:&#34;&#60;&#39;&#38;&#34;}" hidden="" title="&#34;&#62;&#60;b&#62;">),
              "</holo-a>"}

    for tag <- ["script", "holo-a b", "holo-a\n"],
        do: assert_raise(ArgumentError, fn -> Markup.tags(tag, %{}) end)

    assert_raise ArgumentError, fn -> Markup.tags("holo-a", %{"a b" => ""}) end
  end

  test "an id brings the LiveView hook, which events need" do
    assert Markup.attributes(%{}, [:saved], %{id: "c", "phx-target": 1}) == %{
             "id" => "c",
             "phx-hook" => "HologramIsland",
             "phx-update" => "ignore",
             "phx-target" => "1",
             "data-props" => "{}",
             "data-events" => ~s(["saved"])
           }

    assert_raise ArgumentError, ~r/needs an id/, fn ->
      Markup.attributes(%{}, [:saved], %{id: nil})
    end
  end

  test "an atom and a string are one session key, and only a component's server refuses other keys" do
    for module <- [HologramIslands.Server, Hologram.Server] do
      server = module.put_session(struct(module), :count, 1)
      assert server.session == %{"count" => 1}
      assert module.get_session(server, "count") == 1
      assert module.get_session(module.delete_session(server, "count"), :count, 0) == 0
    end

    assert HologramIslands.Server.put_session(%HologramIslands.Server{}, 7, 1).session == %{
             "7" => 1
           }

    assert_raise ArgumentError, fn -> Hologram.Server.put_session(%Hologram.Server{}, 7, 1) end
  end

  test "a cookie's text cannot add attributes" do
    assert Cookies.line("a", "b; Domain=c", []) =~ "a=b%3B%20Domain%3Dc; "
    assert_raise ArgumentError, fn -> Cookies.line("a;b", "", []) end
    assert_raise ArgumentError, fn -> Cookies.line("a", "", path: "/; Domain=c") end
  end
end
