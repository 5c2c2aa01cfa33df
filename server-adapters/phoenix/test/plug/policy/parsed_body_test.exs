defmodule HologramIslands.Plug.Policy.ParsedBodyTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.ParsedBody
  alias HologramIslands.Protocol.Request

  defp restore(type, params, method \\ "POST", headers \\ []) do
    request = %Request{
      method: method,
      path: "/",
      host: "a.test",
      headers: [{"content-type", type} | headers]
    }

    ParsedBody.restore(request, params, &URI.encode_query/1)
  end

  test "JSON is written as it was sent, whether or not it was an object" do
    assert restore("Application/JSON; charset=utf-8", %{"a" => 1}) == ~s({"a":1})
    assert restore("application/json", %{"_json" => [1]}) == "[1]"
    assert restore("application/json", %{"_json" => 1, "a" => 2}) == ~s({"_json":1,"a":2})
  end

  test "an empty body does not become an empty object" do
    assert restore("application/json", %{}, "POST", [{"content-length", "0"}]) == ""
    assert restore("application/json", %{}, "POST", [{"content-length", "2"}]) == "{}"
  end

  test "a form keeps its encoding" do
    assert restore("application/x-www-form-urlencoded", %{"a" => "b c"}) == "a=b+c"
    assert restore("multipart/form-data; boundary=x", %{"a" => "b"}) == {:form, %{"a" => "b"}}
  end

  test "what the parsers leave alone is still to be read" do
    assert restore("text/plain", %{}) == :unread
    assert restore("application/json", %{}, "GET") == :unread
  end
end
