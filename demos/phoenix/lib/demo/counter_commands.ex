defmodule Demo.CounterCommands do
  use HologramIslands.Commands, component: "holo-counter", commands: [:save]

  @impl true
  def command(:save, %{"count" => count}, server) when is_integer(count) do
    server |> put_session(:count, count) |> put_action(:saved, count: count)
  end

  def command(:save, _params, server) do
    put_issues(server, [%{path: ["count"], message: "Expected an integer."}])
  end
end
