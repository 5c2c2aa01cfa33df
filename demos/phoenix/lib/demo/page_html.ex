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
    <section>
      <h2>An island in Elixir</h2>
      <p>One file: its actions run in the browser, and its <code>init/3</code> and command on the BEAM.</p>
      <.island module={Demo.Vitals} props={%{unit: :megabytes}} conn={@conn} />
    </section>
    """
  end
end
