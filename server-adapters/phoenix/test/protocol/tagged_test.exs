defmodule HologramIslands.Protocol.TaggedTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.Tagged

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
end
