module HologramIslands
  module Tooling
    # Starts and checks the Node server that `config.hologram.sidecar` names.
    module SidecarProcess
      LOOPBACK = /\A(localhost|127(\.\d+){3}|::1)\z/.freeze
      CHECK_SECONDS = 5

      class << self
        def local?
          LOOPBACK.match?(url.hostname)
        end

        # The arguments of `spawn` or `exec`. Secrets go in the environment, which `ps` does not show.
        def command
          secret, *old = HologramIslands.secrets
          host = local? && url.hostname != "localhost" ? url.hostname : "127.0.0.1"
          options = ["--host", host, "--port", url.port.to_s, "--trust-proxy", "loopback", "--attached"]
          [{ "HOLOGRAM_SECRET" => secret, "HOLOGRAM_OLD_SECRETS" => old.join(",").presence },
           *program, *options, *Build.cli_options(:serve)]
        end

        def check
          address = url
          response = Sidecar.connection(CHECK_SECONDS).get("/hologram/health")
          healthy = response.code == "200" && JSON.parse(response.body)["status"] == "ok"
          healthy or raise Error, "The server at #{address} answered #{response.code}, so it is not a healthy sidecar."
          puts "The sidecar at #{address} is healthy."
        rescue *Sidecar::FAILURES, JSON::ParserError => e
          raise Error, "No sidecar answers at #{address} (#{e.class}). Start it with `bin/rails hologram:sidecar`."
        end

        def url
          return URI(HologramIslands.config.sidecar) if HologramIslands.config.sidecar

          raise Error, "config.hologram.sidecar is not set. Run `bin/rails generate hologram_islands:sidecar`."
        end

        private

        def program
          return [*NpmPackage.holo, "serve", Build.relative(Build.out), "--watch"] if Rails.env.development?

          Node.check("The sidecar")
          Build.run if Rails.env.test? && Build.enabled?
          server = Build.out.join("server/serve.mjs")
          remedy = "Run `bin/rails hologram:build` with config.hologram.sidecar set."
          raise Error, "There is no build with #{Build.relative(server)}. #{remedy}" unless server.file? && Build.manifest

          NpmPackage.check_release(Build.manifest["release"], "The build", "Run `npx holo install`, and build again.")
          ["node", server.to_s]
        end
      end
    end
  end
end
