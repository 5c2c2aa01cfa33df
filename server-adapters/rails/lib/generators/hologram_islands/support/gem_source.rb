module HologramIslands
  module Generators
    # Where the application gets this gem from.
    module GemSource
      class << self
        # The same release for npm. No registry is asked for the name, which anybody might have published there.
        def for_npm
          source = Gem.loaded_specs["hologram_islands"]&.source
          return "git+#{git_url(source.uri)}##{source.revision}" if source.respond_to?(:revision)

          checkout = Engine.root.join("../..")
          "file:#{checkout}" if checkout.join("server-adapters/rails") == Engine.root && checkout.join("package.json").file?
        end

        # From the application's root, if the Gemfile has it by a `path:` in there.
        def folder
          return unless Gem.loaded_specs["hologram_islands"]&.source.class.name == "Bundler::Source::Path"

          path = Rails.root.join(Gem.loaded_specs["hologram_islands"].source.path).relative_path_from(Rails.root).to_s
          path unless path.start_with?("..")
        end

        private

        # npm takes only URLs, where git also takes a path or user@host:path.
        def git_url(uri)
          return uri if uri.include?("://")

          uri.match?(%r{\A[^/]+@[^/]+:}) ? "ssh://#{uri.sub(":", "/")}" : "file://#{Rails.root.join(uri)}"
        end
      end
    end

    private_constant :GemSource
  end
end
