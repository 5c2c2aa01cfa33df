defmodule Demo.ReviewsLive do
  use Phoenix.LiveView
  import HologramIslands.Component

  @impl true
  def mount(_params, _session, socket) do
    {:ok,
     socket
     |> assign(form: review_form(%{}))
     |> stream(:reviews, [%{id: 0, text: "A sample review", stars: "4"}])}
  end

  @impl true
  def handle_event("change", %{"review" => review}, socket) do
    {:noreply, assign(socket, form: review_form(review))}
  end

  def handle_event("add", %{"review" => %{"text" => text} = params}, socket) do
    case review_form(params) do
      %{errors: []} ->
        review = %{id: System.unique_integer([:positive]), text: text, stars: params["stars"]}
        {:noreply, socket |> stream_insert(:reviews, review, at: 0) |> assign(form: review_form(%{}))}

      form ->
        {:noreply, assign(socket, form: form)}
    end
  end

  defp review_form(params) do
    errors = if params["stars"] in ~w(1 2 3 4 5), do: [], else: [stars: {"Give at least one star.", []}]
    to_form(params, as: :review, errors: errors)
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
        <.island tag="holo-stars" field={@form[:stars]} />
        <button>Add</button>
      </.form>
      <p id="draft">Stars, as the LiveView sees them: {if @form.errors == [], do: @form[:stars].value, else: "none"}</p>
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
