defmodule Demo.Application do
  use Application

  @impl true
  def start(_type, _args),
    do: Supervisor.start_link([Demo.Notes, Demo.Endpoint], strategy: :one_for_one)
end
