defmodule Shelf do
  use Hologram.Component

  prop :title, :string
  prop :books, :list, default: []

  def template do
    ~HOLO"""
    <h2 title={@title}>{String.upcase(@title)}</h2>
    {%if @books == []}
      <p>Empty</p>
    {%else}
      {%for {name, year} <- @books}<p>{name}, {year}</p>{/for}
    {/if}
    """
  end
end
