defmodule HologramIslands.Protocol.SignatureTest do
  use ExUnit.Case
  alias HologramIslands.Identity
  alias HologramIslands.Protocol.Signature

  test "a signature holds only for its scope, its claims and its minute" do
    token = Signature.sign("forward", %{id: 1})
    assert Signature.verify(token, "forward") == {:ok, %{"id" => 1}}
    [header, _, mac] = String.split(token, ".")
    [_, other_claims, _] = String.split(Signature.sign("forward", %{id: 2}), ".")
    now = System.os_time(:second)

    mistimed =
      for at <- [now - 61, now + 600], do: Signature.sign("forward", %{}, %Identity{}, at)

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
end
