defmodule Scores do
  use Hologram.Component

  def init(_props, component), do: put_state(component, scores: [3, 0, 7], best: [])

  def action(:rank, _params, component) do
    best =
      component.state.scores
      |> Enum.filter(&(&1 > 0))
      |> Enum.sort(:desc)
      |> Enum.take(2)

    put_state(component, :best, best)
  end

  def template do
    ~HOLO"""
    <button $click="rank">{Enum.join(@best, ", ")}</button>
    """
  end
end
