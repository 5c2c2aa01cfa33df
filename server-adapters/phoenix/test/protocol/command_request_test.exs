defmodule HologramIslands.Protocol.CommandRequestTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.CommandRequest

  defp parse(command), do: CommandRequest.parse(Test.JSON.encode!(command), [Test.Probe])

  test "a clause that is not declared cannot be called" do
    for name <- ~w(undeclared middleware __info__) do
      assert parse(%{component: "holo-probe", name: name}) == {:error, :unknown_command}
    end
  end

  test "a request makes no atom" do
    word = "never_an_atom_#{System.unique_integer([:positive])}"
    params = %{word => %{"$holo" => "atom", "value" => word}}

    assert {:ok, %{params: %{^word => ^word}}} =
             parse(%{component: "holo-probe", name: "echo", params: params})

    assert {:error, :unknown_command} = parse(%{component: "holo-probe", name: word})
    assert {:error, :unknown_component} = parse(%{component: word, name: word})
    assert_raise ArgumentError, fn -> String.to_existing_atom(word) end
  end
end
