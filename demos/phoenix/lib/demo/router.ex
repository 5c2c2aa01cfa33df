defmodule Demo.Router do
  use Phoenix.Router, helpers: false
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

    get "/", PageController, :home
    post "/name", PageController, :rename

    live_session :default do
      live "/counter", CounterLive
      live "/reviews", ReviewsLive
    end
  end
end
