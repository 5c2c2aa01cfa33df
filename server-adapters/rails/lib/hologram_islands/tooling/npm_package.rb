module HologramIslands
  module Tooling
    # The npm package that has the compiler. It and the gem must be of one release.
    module NpmPackage
      NAME = "hologram-islands".freeze

      class << self
        # The start of a command line that runs `holo`. Installs what package.json lists, if that is needed.
        def holo
          Node.check("Building islands")
          Tooling.exclusively("install") { PackageManager.run(PackageManager.install_command) if needs_install? }
          check_installed
          program = folder.join(facts.dig("bin", "holo"))
          return ["node", program.to_s] if program.file?

          raise Error, "#{NAME} was installed from git, but its `prepare` script, which compiles it, did not run. " \
                       "Allow that script, or install the file that `npm pack git+URL` makes."
        end

        def listed?
          PackageManager.dependencies.key?(NAME)
        end

        # As Node finds it, so a workspace's will do.
        def folder(name = NAME)
          Rails.root.ascend.map { |above| above.join("node_modules", name) }.find { |path| path.join("package.json").file? }
        end

        def check_release(version, subject, remedy)
          return if same_release?(version)

          raise Error, "#{subject} is at #{version}, and the gem hologram_islands is at #{VERSION}. #{remedy}"
        end

        private

        def check_installed
          raise Error, missing_message unless folder

          check_release(facts["version"], "The npm package #{NAME}",
                        "Run `npx holo install`, which adds the gem of the same version.")
        end

        def facts
          JSON.parse(folder.join("package.json").read)
        end

        def same_release?(version)
          version.to_s.split(".").first(2) == VERSION.split(".").first(2)
        end

        # After a `git pull`, node_modules may lag behind package.json.
        def needs_install?
          return false if !listed? || plug_and_play?

          PackageManager.dependencies.keys.any? { |name| !folder(name) } || !same_release?(facts["version"])
        end

        def plug_and_play?
          Rails.root.join(".pnp.cjs").exist?
        end

        def missing_message
          if plug_and_play?
            "Islands are built from node_modules, which Yarn's Plug'n'Play does not write. " \
              "Put `nodeLinker: node-modules` in .yarnrc.yml, and run `yarn install`."
          else
            "The npm package #{NAME} is not installed. Run `#{PackageManager.add_command("git+URL").join(" ")}` " \
              "with its repository's URL."
          end
        end
      end
    end
  end
end
