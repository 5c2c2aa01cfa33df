defmodule Bench.ElixirTable do
  use Hologram.Component

  prop :rows, :list
  prop :selected, :integer

  def action(:select, %{id: id}, component), do: put_event(component, "row-selected", id: id)

  def template do
    ~HOLO"""
    <table><tbody>{%for row <- @rows, key: row.id}<tr class={if row.id == @selected, do: "danger", else: ""}><td class="id">{row.id}</td><td class="label"><a $click={:select, id: row.id}>{row.label}</a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>{/for}</tbody></table>
    """
  end
end
