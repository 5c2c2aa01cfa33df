defmodule Demo.PageHTML do
  use Phoenix.Component
  import HologramIslands.Component

  def home(assigns) do
    ~H"""
    <Demo.Layouts.menu />
    <h1>A controller's page</h1>
    <section>
      <h2>A command in Elixir</h2>
      <p>Save puts the count in Phoenix's session, so it outlasts a reload.</p>
      <.island tag="holo-counter" props={%{start: @count}} prerender={@conn} />
    </section>
    <section>
      <h2>A command in TypeScript</h2>
      <p>The sidecar learns your name from Phoenix, in a signed header.</p>
      <.form for={%{}} action="/name">
        <label>Name <input name="name" required /></label> <button>Set name</button>
      </.form>
      <.island tag="holo-greeting" prerender={@conn} />
    </section>
    """
  end
end
