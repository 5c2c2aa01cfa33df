defmodule HologramIslands.Plug.Policy.KnownProxyTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.KnownProxy

  defp after_noting(proxies) do
    endpoint = make_ref()
    for {locals, same_assigns?} <- proxies, do: KnownProxy.note(endpoint, locals, same_assigns?)
    KnownProxy.get(endpoint)
  end

  test "only one named function, which sees what earlier Plugs see, can be borrowed" do
    named = &Map.new/1
    user = self()
    assert after_noting([]) == nil
    assert after_noting([{nil, false}]) == :no_locals
    assert after_noting([{named, true}, {named, true}]) == {:locals, named}
    assert after_noting([{named, false}, {named, true}]) == :unusable
    assert after_noting([{named, true}, {&Map.from_struct/1, true}]) == :unusable
    assert after_noting([{fn _ -> %{user_id: user} end, true}]) == :unusable
  end
end
