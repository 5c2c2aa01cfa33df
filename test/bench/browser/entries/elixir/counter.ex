defmodule Bench.Counter do
  use Hologram.Component

  prop :step, :integer, default: 1

  def init(_props, component), do: put_state(component, count: 0, history: [])

  def action(:increment, _params, component) do
    count = component.state.count + component.props.step
    put_state(component, count: count, history: component.state.history ++ [%{id: count, value: count}])
  end

  def template do
    ~HOLO"""
    <button $click="increment">Count: {@count}</button>{%if @count > 2}<p>Many</p>{%else}<p>Few</p>{/if}<ul>{%for entry <- @history, key: entry.id}<li>{entry.value}</li>{/for}</ul>
    """
  end
end
