defmodule HologramIslands.Protocol.RequestTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.Request

  test "an origin names its port unless that is a default one" do
    assert Enum.map([80, 443, 4000], &Request.authority("a.test", &1)) ==
             ~w(a.test a.test a.test:4000)
  end
end
