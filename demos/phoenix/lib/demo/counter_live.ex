defmodule Demo.CounterLive do
  use Phoenix.LiveView
  import HologramIslands.Component

  @impl true
  def mount(_params, _session, socket), do: {:ok, assign(socket, step: 1, saved: "nothing")}

  @impl true
  def handle_event("bigger", _params, socket), do: {:noreply, update(socket, :step, &(&1 + 1))}
  def handle_event("jump", _params, socket), do: {:noreply, push_action(socket, "counter", :set, count: 100)}

  def handle_event("saved", %{"count" => count}, socket) when is_integer(count) do
    {:noreply, assign(socket, saved: count)}
  end

  @impl true
  def render(assigns) do
    ~H"""
    <Demo.Layouts.menu />
    <h1>A counter in a LiveView</h1>
    <section>
      <h2>The island</h2>
      <.island id="counter" tag="holo-counter" props={%{step: @step}} events={["saved"]} prerender={@socket} />
    </section>
    <section>
      <h2>The LiveView</h2>
      <p id="heard">Last saved: {@saved}</p>
      <button phx-click="bigger">Bigger step</button>
      <button phx-click="jump">Jump to 100</button>
      <button phx-click={dispatch_action(:set, to: "#counter", params: %{count: 0})}>Reset</button>
    </section>
    """
  end
end
