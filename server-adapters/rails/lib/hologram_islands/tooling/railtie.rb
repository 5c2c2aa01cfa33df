require_relative "../version"

module HologramIslands
  # Builds islands and runs Node. An application that leaves `config.hologram.islands` unset builds for itself.
  module Tooling
    # A fault that the user can put right, so its message is shown with no backtrace.
    Error = Class.new(StandardError)

    autoload :AssetHostCopy, "#{__dir__}/asset_host_copy"
    autoload :Build, "#{__dir__}/build"
    autoload :Node, "#{__dir__}/node"
    autoload :NpmPackage, "#{__dir__}/npm_package"
    autoload :PackageManager, "#{__dir__}/package_manager"
    autoload :SidecarProcess, "#{__dir__}/sidecar_process"
    autoload :Supervisor, "#{__dir__}/supervisor"
    autoload :TestBuild, "#{__dir__}/test_build"

    # Several processes may want the same job done: parallel tests, or the watcher and the sidecar.
    def self.exclusively(job)
      path = Rails.root.join("tmp/hologram/#{job}.lock")
      path.dirname.mkpath
      File.open(path, File::RDWR | File::CREAT) do |file|
        file.flock(File::LOCK_EX)
        yield
      end
    end

    # Adds what only tests and development have.
    class Railtie < Rails::Railtie
      railtie_name "hologram_islands_tooling"

      initializer "hologram_islands.tooling" do |app|
        app.middleware.use TestBuild if Rails.env.test?
        if Rails.env.development?
          app.routes.prepend { get "/rails/islands", to: "hologram_islands/preview#show", as: nil, internal: true }
        end
      end
    end
  end

  private_constant :Tooling
end
