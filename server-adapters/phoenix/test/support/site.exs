# A small Phoenix app, with Hologram mounted in each of the ways that it can be.
defmodule Site do
  import Plug.Conn

  def files, do: Path.join(System.tmp_dir!(), "holo-site-#{System.pid()}")
  def locals(conn), do: %{user_id: List.first(get_req_header(conn, "x-guest"))}

  def fetch_user(conn, _) do
    token = get_session(conn, :user_token)
    assign(conn, :current_user, token && %{id: token})
  end

  def require_user(%{assigns: %{current_user: nil}} = conn, _) do
    conn
    |> Phoenix.Controller.put_flash(:error, "Sign in.")
    |> put_session(:user_return_to, Phoenix.Controller.current_path(conn))
    |> Phoenix.Controller.redirect(to: "/login")
    |> halt()
  end

  def require_user(conn, _), do: conn

  # The app's own page.
  def init(options), do: options

  def call(conn, _) do
    conn = if id = conn.params["as"], do: put_session(conn, :user_token, id), else: conn
    conn = merge_assigns(conn, user: %{id: "shown"})
    Phoenix.Controller.html(conn, "#{Plug.CSRFProtection.get_csrf_token()} holo.js")
  end
end

defmodule Site.ErrorView do
  def render(template, _assigns), do: template
end

defmodule Site.Page do
  use Hologram.Page
  route "/account"
  def init(_params, component, server), do: put_state(component, :user, server.user_id)
  def command(:user, _params, server), do: push_state(server, id: server.user_id)
end

defmodule Site.Router do
  use Phoenix.Router
  import HologramIslands.Router
  import Site, only: [fetch_user: 2, require_user: 2]

  pipeline :browser do
    plug(:accepts, ["html"])
    plug(:fetch_session)
    plug(:fetch_flash)
    plug(:protect_from_forgery)
    plug(:fetch_user)
  end

  pipeline :plugs do
    plug(HologramIslands.Plug.Commands, modules: [Test.Probe], undeclared: :pass)
  end

  scope "/members", Site, host: "members." do
    pipe_through([:browser, :require_user])
    hologram "/islands", otp_app: :site, from: Site.files()
  end

  scope "/" do
    pipe_through(:browser)
    get("/:page", Site, [])
    hologram "/mounted", otp_app: :site, from: Site.files()
    forward("/to/components", HologramIslands.Plug, otp_app: :site, from: Site.files())
    forward("/to/commands", HologramIslands.Plug.Commands, modules: [Test.Probe])
  end

  scope "/" do
    pipe_through([:browser, :plugs])
    forward("/hologram", HologramIslands.Plug.Proxy)
  end
end

for {name, plugs} <- [
      {Site.Endpoint, []},
      {Site.ReleasedEndpoint,
       [
         {HologramIslands.Plug.Commands, modules: [Test.Probe], undeclared: :pass},
         {HologramIslands.Plug.Proxy, locals: &Site.locals/1}
       ]}
    ] do
  defmodule name do
    use Phoenix.Endpoint, otp_app: :site
    plug(Plug.Parsers, parsers: [:multipart, :json], json_decoder: Test.JSON)
    plug(Plug.Session, store: :cookie, key: "_site", signing_salt: "site")
    for {module, options} <- plugs, do: plug(module, options)
    plug(Site.Router)
  end
end
