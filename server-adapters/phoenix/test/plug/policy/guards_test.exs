defmodule HologramIslands.Plug.Policy.GuardsTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.Guards
  alias HologramIslands.Protocol.{Request, Signature}

  defp request(headers),
    do: %Request{method: "POST", path: "/hologram/command", host: "a.test", headers: headers}

  defp signed(scope), do: request([{"x-holo-host", Signature.sign(scope, %{})}])

  test "Node's signature stands in for the CSRF token only where the host allows it" do
    refute Guards.needs_csrf_token?(signed("forward"), :unless_forwarded)
    assert Guards.needs_csrf_token?(signed("forward"), :always)
    assert Guards.needs_csrf_token?(signed("forward"), :misspelt)
  end

  test "no other signature does" do
    for request <- [
          request([]),
          request([{"x-holo-host", "a.b.c"}]),
          signed("proxy"),
          signed("render")
        ],
        do: assert(Guards.needs_csrf_token?(request, :unless_forwarded))
  end

  test "a document cannot be framed by another site, or sniffed" do
    assert %{"x-frame-options" => "SAMEORIGIN", "x-content-type-options" => "nosniff"} =
             Map.new(Guards.document_headers())
  end
end
