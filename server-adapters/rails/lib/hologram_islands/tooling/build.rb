module HologramIslands
  module Tooling
    # Runs `holo build` as the settings say.
    module Build
      SOURCES = "**/*.{ts,mts,js,mjs,ex}".freeze
      CLI_OPTION_KEYS = %i[build watch serve].freeze

      class << self
        def enabled?
          config.islands.present?
        end

        def islands
          Rails.root.join(config.islands.presence || "islands")
        end

        def prefix
          config.prefix.presence || "holo"
        end

        # A folder's source files, each with the words that follow the prefix in its tag.
        def sources(folder = islands)
          Dir.glob(SOURCES, base: folder).to_h { |path| [path, path.sub(/\.\w+\z/, "").underscore.tr("_", "-").parameterize] }
        end

        # Holds client/, server/ and types/.
        def out
          is_public = client.ascend.include?(Rails.public_path)
          return client.dirname if client.basename.to_s == "client" && client.dirname != Rails.root && !is_public

          raise Error, "config.hologram.client is #{config.client.inspect}. For Rails to build the islands it must be a " \
                       "folder such as \"dist/client\", and outside public/, since server code is written beside it."
        end

        # Nil unless the folder has a build of ours.
        def manifest
          json = JSON.parse(client.join("manifest.json").read)
          json if json.is_a?(Hash) && json["islands"].is_a?(Hash)
        rescue SystemCallError, JSON::ParserError
          nil
        end

        def tags
          manifest&.fetch("islands")&.keys.to_a.sort
        end

        def run(**redirects)
          # A deploy must not fail because the last island was deleted.
          if islands.directory? && sources.empty?
            return puts("#{relative(islands)} holds no island, so there is nothing to build.")
          end

          command = build_command(*("--sidecar" if config.sidecar), *cli_options(:build))
          system(*command, chdir: Rails.root.to_s, **redirects) or
            raise Error, "The islands did not build. The compiler's message is above."
        end

        def watch_command
          build_command("--watch", *cli_options(:watch))
        end

        def clobber
          return unless manifest

          FileUtils.rm_rf(%w[client server types].map { |name| out.join(name) })
          out.rmdir if out.empty?
        end

        def cli_options(key)
          options = config.cli_options || {}
          if options.is_a?(Hash) && options.all? { |name, list| CLI_OPTION_KEYS.include?(name) && list.is_a?(Array) }
            return options.fetch(key, []).map(&:to_s)
          end

          raise Error, "config.hologram.cli_options must have lists under :build, :watch or :serve, " \
                       "as in { build: [\"--single\"] }."
        end

        def relative(path)
          path.relative_path_from(Rails.root).to_s
        end

        private

        def config
          HologramIslands.config
        end

        def client
          Rails.root.join(config.client.to_s)
        end

        def build_command(*options)
          arguments = ["build", relative(islands), "--out", relative(out), "--prefix", prefix.to_s, *options]
          NpmPackage.holo + arguments
        end
      end
    end
  end
end
