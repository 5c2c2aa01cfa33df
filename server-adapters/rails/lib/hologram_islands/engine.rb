module HologramIslands
  # Holds the settings, and adds the route and the view helpers to the application.
  class Engine < Rails::Engine
    config.hologram = ActiveSupport::OrderedOptions.new.update(
      path: "/hologram",
      client: "dist/client",
      commands: {},
      identify: nil,
      asset_host: nil,
      sidecar: nil,
      forward: [],
      secret: ENV["HOLOGRAM_SECRET"],
      render_timeout: 0.5,
      proxy_timeout: 25,
      max_streams: nil,
      parent_controller: "ApplicationController",
      max_body: 1_048_576,
      max_upload: 10_485_760,
      max_files: 100
    )

    initializer "hologram_islands.install" do |app|
      ActiveSupport.on_load(:action_view) { include Helper }
      app.middleware.unshift Middleware::Outermost
      app.middleware.use Middleware::Innermost
      # First, so that a catch-all route of the application cannot hide it.
      app.routes.prepend do
        match "#{HologramIslands.config.path}/*hologram_route", to: Endpoint, via: :all, format: false
      end
    end

    config.after_initialize do
      Identity.check_settings
      Sidecar.check_settings
    end
  end
end
