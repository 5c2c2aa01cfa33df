import Config

config :demo, Demo.Endpoint,
  adapter: Bandit.PhoenixAdapter,
  url: [host: "127.0.0.1"],
  check_origin: :conn,
  render_errors: [formats: [html: Demo.Layouts], layout: false],
  live_view: [signing_salt: "demo-live-view"]

config :logger, level: :info
