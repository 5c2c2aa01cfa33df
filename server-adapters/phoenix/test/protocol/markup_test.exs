defmodule HologramIslands.Protocol.MarkupTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.Markup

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
end
