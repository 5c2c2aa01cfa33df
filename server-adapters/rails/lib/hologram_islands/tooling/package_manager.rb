module HologramIslands
  module Tooling
    # The program that installs the application's npm packages.
    module PackageManager
      # npm's comes last, since `npm install` leaves one in a project of any other.
      LOCKS = { "bun.lock" => "bun", "bun.lockb" => "bun", "pnpm-lock.yaml" => "pnpm", "yarn.lock" => "yarn",
                "package-lock.json" => "npm" }.freeze

      class << self
        def lock
          LOCKS.keys.find { |file| Rails.root.join(file).exist? }
        end

        def name
          LOCKS[lock] || package_json["packageManager"].to_s[/\A(bun|pnpm|yarn)@/, 1] || "npm"
        end

        def package_json
          path = Rails.root.join("package.json")
          json = path.exist? ? JSON.parse(path.read(encoding: "BOM|UTF-8")) : {}
          json.is_a?(Hash) ? json : raise(Error, "package.json must hold an object.")
        rescue JSON::ParserError => e
          raise Error, "package.json is not valid JSON: #{e.message.lines.first.strip}"
        end

        def dependencies
          package_json.values_at("devDependencies", "dependencies").grep(Hash).reduce({}, :merge)
        end

        def add_command(source)
          # With no package.json here, npm would install into a folder above.
          name == "npm" ? ["npm", "install", "--prefix", ".", source] : [name, "add", "#{NpmPackage::NAME}@#{source}"]
        end

        # Outside development the lock file decides.
        def install_command
          locked = lock && !Rails.env.development?
          return ["npm", locked ? "ci" : "install", "--include=dev"] if name == "npm"

          [name, "install", *("--frozen-lockfile" if locked)]
        end

        def run(command)
          line = command.join(" ")
          puts "$ #{line}"
          # Under NODE_ENV=production they all leave out devDependencies, which islands may import.
          result = system({ "NODE_ENV" => nil }, *command, chdir: Rails.root.to_s, in: File::NULL)
          raise Error, "`#{line}` cannot run, because #{command.first} is not on PATH." if result.nil?
          raise Error, "`#{line}` failed." unless result
        end
      end
    end
  end
end
