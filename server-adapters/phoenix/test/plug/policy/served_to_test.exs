Code.require_file("../../support/case.exs", __DIR__)

defmodule HologramIslands.Plug.Policy.ServedToTest do
  use ExUnit.Case
  import Test.Case
  alias HologramIslands.Beam.Owner
  alias HologramIslands.Plug.Policy.ServedTo

  @html {"content-type", "text/html; charset=utf-8"}
  @page [~s(<script src="/hologram/), ~s(holo.js">)]

  test "only a private HTML page that loads islands names its owner" do
    private = {"cache-control", "max-age=0, private, must-revalidate"}
    assert ServedTo.wanted?([@html, private], @page)
    assert ServedTo.wanted?([@html, {"cache-control", "No-Store"}], @page)
    refute ServedTo.wanted?([@html, private], "<p>")
    refute ServedTo.wanted?([@html, private], nil)
    refute ServedTo.wanted?([{"content-type", "application/json"}, private], @page)
    refute ServedTo.wanted?([@html, private, {"cdn-cache-control", "max-age=5"}], @page)

    for shared <- ["public", "no-cache", "private, s-maxage=5", ~s(private="set-cookie")],
        do: refute(ServedTo.wanted?([@html, {"cache-control", shared}], @page))
  end

  test "in doubt it names none" do
    session = %{"user_token" => "t"}
    user = visitor(assigns: %{current_user: %{id: 7}}, session: session)
    nobody = visitor(assigns: %{current_user: nil})
    assert ServedTo.entry(user, session) == ~s(holo-owner;desc="#{Owner.of(user.identity)}")
    assert ServedTo.entry(nobody, %{}) == ~s(holo-owner;desc="nobody")

    assert ServedTo.entry(%{user | session: %{}}, session) == nil
    assert ServedTo.entry(%{nobody | sidecar: &Map.new/0}, %{}) == nil
    assert ServedTo.entry(visitor(), %{}) == nil
  end
end
