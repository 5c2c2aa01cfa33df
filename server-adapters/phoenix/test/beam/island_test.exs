defmodule HologramIslands.Beam.IslandTest do
  use ExUnit.Case
  alias HologramIslands.Beam.Island

  test "a page is personal if an island has a handler that sees the server" do
    for {name, code, personal?} <- [
          {"Plain", "def init(_props, component), do: component", false},
          {"Init", "def init(_props, component, _server), do: component", true},
          {"Guarded", "middleware :check\ndef check(server, _options), do: server", true}
        ] do
      [module] =
        Test.Source.compile("defmodule Personal.#{name} do\nuse Hologram.Component\n#{code}\nend")

      assert {name, Island.personal?(module)} == {name, personal?}
    end
  end
end
