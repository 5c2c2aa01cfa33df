defmodule HologramIslands.Sidecar.PrerenderTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.{Markup, Request}
  alias HologramIslands.Sidecar.Prerender

  test "the sidecar gets props as the browser reads them, and nothing that is empty" do
    attributes = Markup.attributes(%{kind: :big}, [], %{cid: "c"})

    assert Prerender.island("holo-a", attributes, "") == %{
             component: "holo-a",
             props: %{"kind" => "big"},
             cid: "c",
             attributes: %{"data-props" => ~s({"kind":"big"})}
           }
  end

  test "an island sees the newest cookie of the page first" do
    request = %Request{
      method: "GET",
      path: "/",
      host: "a.test",
      headers: [{"cookie", "s=0"}, {"authorization", "private"}]
    }

    assert Prerender.visitor_headers(request, ["s=1; Path=/", "s=2; HttpOnly"]) == [
             {"cookie", "s=2; s=1; s=0"},
             {"x-forwarded-proto", "http"},
             {"x-forwarded-host", "a.test"}
           ]
  end
end
