defmodule Tally do
  use Hologram.Component

  prop :step, :integer, default: 1

  def init(_props, component, _server) do
    terms = {:ok, 2.0, %{1 => "one"}, [a: nil], <<255>>, 1_180_591_620_717_411_303_424, ~D[2024-02-29]}
    put_state(component, count: 10, terms: terms)
  end

  def action(:add, params, component),
    do: put_state(component, :count, component.state.count + params.by)

  def command(:double, params, server), do: put_action(server, :add, by: elem(params.pair, 1) * 2)
end
