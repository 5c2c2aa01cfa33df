defmodule HologramIslands.Protocol.SessionTest do
  use ExUnit.Case

  test "an atom and a string are one session key, and only a component's server refuses other keys" do
    for module <- [HologramIslands.Server, Hologram.Server] do
      server = module.put_session(struct(module), :count, 1)
      assert server.session == %{"count" => 1}
      assert module.get_session(server, "count") == 1
      assert module.get_session(module.delete_session(server, "count"), :count, 0) == 0
    end

    assert HologramIslands.Server.put_session(%HologramIslands.Server{}, 7, 1).session == %{
             "7" => 1
           }

    assert_raise ArgumentError, fn -> Hologram.Server.put_session(%Hologram.Server{}, 7, 1) end
  end
end
