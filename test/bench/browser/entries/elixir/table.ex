defmodule Bench.Table do
  use Hologram.Component

  prop :size, :integer

  def init(_props, component), do: put_state(component, rows: [], next_id: 1, selected: 0)

  def action(:create, _params, component), do: add_rows(component, [])
  def action(:append, _params, component), do: add_rows(component, component.state.rows)
  def action(:clear, _params, component), do: put_state(component, :rows, [])
  def action(:select, params, component), do: put_state(component, :selected, params.id)

  def action(:remove, params, component) do
    put_state(component, :rows, Enum.reject(component.state.rows, &(&1.id == params.id)))
  end

  def action(:update, _params, component) do
    rows =
      Enum.with_index(component.state.rows, fn row, index ->
        if rem(index, 10) == 0, do: %{row | label: row.label <> " !"}, else: row
      end)

    put_state(component, :rows, rows)
  end

  def action(:swap, _params, component) do
    rows = component.state.rows
    other = component.props.size - 2
    swapped = rows |> List.replace_at(1, Enum.at(rows, other)) |> List.replace_at(other, Enum.at(rows, 1))
    put_state(component, :rows, swapped)
  end

  defp add_rows(component, rows) do
    first = component.state.next_id
    next_id = first + component.props.size
    added = Enum.map(first..(next_id - 1), fn id -> %{id: id, label: "Row #{id}"} end)
    put_state(component, rows: rows ++ added, next_id: next_id)
  end

  def template do
    ~HOLO"""
    <button id="create" $click="create">create</button>
    <button id="update" $click="update">update</button>
    <button id="swap" $click="swap">swap</button>
    <button id="append" $click="append">append</button>
    <button id="clear" $click="clear">clear</button>
    <table><tbody>{%for row <- @rows, key: row.id}<tr class={if row.id == @selected, do: "selected"}><td class="id">{row.id}</td><td><a class="select" $click={:select, id: row.id}>{row.label}</a></td><td><a class="remove" $click={:remove, id: row.id}><span class="icon"></span></a></td><td></td></tr>{/for}</tbody></table>
    """
  end
end
