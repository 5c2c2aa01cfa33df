defmodule Demo.Router do
  use Phoenix.Router, helpers: false
  import HologramIslands.Router
  import Phoenix.LiveView.Router

  pipeline :browser do
    plug :accepts, ["html"]
    plug :fetch_session
    plug :fetch_live_flash
    plug :protect_from_forgery
    plug :put_secure_browser_headers
    plug :put_root_layout, html: {Demo.Layouts, :root}
  end

  scope "/", Demo do
    pipe_through :browser

    # Every island's code, and all that is written in Elixir. Only the rest goes to the sidecar.
    hologram "/hologram",
      otp_app: :demo,
      from: Path.expand("../../dist/client", __DIR__),
      head: ~s(<link rel="icon" href="data:,"><link rel="stylesheet" href="/site.css">),
      locals: &Demo.Visitor.locals/1

    get "/", PageController, :home
    post "/name", PageController, :rename

    live_session :default do
      live "/counter", CounterLive
      live "/reviews", ReviewsLive
    end
  end
end
