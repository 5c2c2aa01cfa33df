module HologramIslands
  module Tooling
    # Rack middleware that builds when a test first asks for holo.js. A rake hook would be skipped by `rspec` and by
    # `rails test FILE`, and would make tests that load no island wait for Node.
    class TestBuild
      def initialize(app)
        @app = app
        # Parallel workers are forks, so they share this, and one builds for all.
        @run_id = SecureRandom.hex
      end

      def call(env)
        build_once if Build.enabled? && env["PATH_INFO"] == "#{HologramIslands.config.path}/holo.js"
        @app.call(env)
      end

      private

      def build_once
        Tooling.exclusively("test-build") do
          stamp = Rails.root.join("tmp/hologram/test-run")
          # Under Spring, later runs are forks too.
          wanted = "#{@run_id} #{[Build.islands, *Build.islands.glob("**/*")].select(&:exist?).map(&:mtime).max.to_f}"
          next if stamp.exist? && stamp.read == wanted

          Build.run(out: File::NULL)
          stamp.write(wanted)
        end
      end
    end
  end
end
