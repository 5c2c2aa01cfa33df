defmodule HologramIslands.Plug.Policy.HeadersTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.Headers
  alias HologramIslands.Protocol.{Request, Response}

  test "a private response keeps what it says to the browser, and loses what it says to shared caches" do
    for {given, expected} <- [
          {[], "private"},
          {["public, max-age=60, s-maxage=600"], "private, max-age=60"},
          {["Public ,, max-age=60", "Proxy-Revalidate, no-transform"],
           "private, max-age=60, no-transform"},
          {["private, public"], "private"},
          {[~s(private="set-cookie", max-age=5)], "private, max-age=5"},
          {["max-age=0, private, must-revalidate"], "max-age=0, private, must-revalidate"}
        ] do
      headers = for value <- given, do: {"cache-control", value}
      assert Headers.private(headers) == [{"cache-control", expected}]
    end
  end

  test "a CDN's own headers go, even beside a private Cache-Control" do
    kept = [{"etag", "1"}, {"cache-control", "private"}]
    for_cdn = [{"cdn-cache-control", "max-age=60"}, {"surrogate-control", "max-age=60"}]
    assert Headers.private(for_cdn ++ kept) == kept
  end

  test "our headers replace an earlier Plug's, but for cookies and Vary" do
    kept = [{"set-cookie", "a=1"}, {"vary", "origin"}, {"x-request-id", "7"}]
    ours = [{"cache-control", "no-store"}, {"set-cookie", "b=2"}, {"vary", "accept-encoding"}]
    assert Headers.outlasting([{"cache-control", "max-age=0"} | kept], ours) == kept
  end

  test "a client file is a successful read of a name with an extension" do
    file? =
      &Headers.client_file?(%Request{method: &1, path: &2, host: "a.test"}, %Response{status: &3})

    assert file?.("GET", "/hologram/holo.js", 200)
    assert file?.("HEAD", "/hologram/holo.js", 304)
    refute file?.("GET", "/hologram/holo.js", 404)
    refute file?.("POST", "/hologram/holo.js", 200)
    refute file?.("GET", "/hologram/page", 200)
  end
end
