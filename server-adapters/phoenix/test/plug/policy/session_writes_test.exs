defmodule HologramIslands.Plug.Policy.SessionWritesTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.SessionWrites

  test "only what a handler changed is written" do
    before = %{"same" => 1, "changed" => 1, "gone" => 1}
    session = %{"same" => 1, "changed" => 1.0, "new" => nil}

    assert SessionWrites.between(before, session) === [
             {:delete, "gone"},
             {:put, "changed", 1.0},
             {:put, "new", nil}
           ]

    assert SessionWrites.between(before, before) == []
  end

  test "the session gets a new id when its user changes, and only then" do
    ann = %{"user_id" => 1}
    assert SessionWrites.renew?(%{}, ann)
    assert SessionWrites.renew?(ann, %{})
    assert SessionWrites.renew?(ann, %{"user_id" => 2})
    refute SessionWrites.renew?(ann, Map.put(ann, "cart", []))
  end
end
