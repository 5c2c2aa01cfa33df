defmodule Demo.ReviewsLive do
  use Phoenix.LiveView
  import HologramIslands.Component

  @impl true
  def mount(_params, _session, socket) do
    {:ok,
     socket
     |> assign(form: to_form(%{}, as: :review))
     |> stream(:reviews, [%{id: 0, text: "A sample review", stars: "4"}])}
  end

  @impl true
  def handle_event("change", %{"review" => review}, socket) do
    {:noreply, assign(socket, form: to_form(review, as: :review))}
  end

  def handle_event("add", %{"review" => %{"text" => text, "stars" => stars}}, socket) do
    review = %{id: System.unique_integer([:positive]), text: text, stars: stars}
    {:noreply, stream_insert(socket, :reviews, review, at: 0)}
  end

  @impl true
  def render(assigns) do
    ~H"""
    <Demo.Layouts.menu />
    <h1>Reviews in a LiveView</h1>
    <section>
      <h2>An island as a form field</h2>
      <.form for={@form} id="review" phx-change="change" phx-submit="add">
        <label>Review <input name={@form[:text].name} value={@form[:text].value} required /></label>
        <.island id="stars" tag="holo-stars" name={@form[:stars].name} />
        <button>Add</button>
      </.form>
      <p id="draft">Stars, as the LiveView sees them: {@form[:stars].value || "none"}</p>
    </section>
    <section>
      <h2>Islands in a stream</h2>
      <ul id="reviews" phx-update="stream">
        <li :for={{id, review} <- @streams.reviews} id={id}>
          <span>{review.text} ({review.stars}/5)</span>
          <.island id={"#{id}-like"} tag="holo-like" />
        </li>
      </ul>
    </section>
    """
  end
end
