module HologramIslands
  # Where a page loads holo.js from, and where its commands then go.
  module ScriptTag
    # Where in public/ `assets:precompile` copies each build, for an asset host.
    COPIES = "/hologram-builds/".freeze

    class << self
      # `given` are the application's own attributes.
      def attributes(view, given)
        endpoint = "#{root_of(view)}#{HologramIslands.config.path}"
        host = view.compute_asset_host("#{endpoint}/holo.js") if uses_asset_host? && !given.key?(:src)
        return { src: "#{endpoint}/holo.js", defer: true } if host.blank?

        # Turbo would otherwise run the next build's script beside this one, whose tags are defined for good.
        data = { "data-endpoint" => endpoint, "data-turbo-track" => "reload" }.except(*names_of(given))
        { src: "#{host.chomp("/")}#{root_of(view)}#{path_on_asset_host}", defer: true, crossorigin: "anonymous", **data }
      end

      # Unless the gem builds the islands, nothing has put them where a bucket's upload would find them.
      def uses_asset_host?
        config = HologramIslands.config
        config.asset_host.nil? ? config.islands.present? : config.asset_host
      end

      private

      # Each build has a URL of its own, since some CDNs keep a file whatever its headers say.
      def path_on_asset_host
        digest = Manifest.current&.loader_digest
        copy = "#{COPIES}#{digest}/holo.js"
        return copy if digest && File.file?(File.join(Rails.public_path, copy))

        "#{HologramIslands.config.path}/holo.js#{"?v=#{digest}" if digest}"
      end

      # In a mounted engine's pages, `script_name` is the engine's.
      def root_of(view)
        request = view.request
        mounted_at = request && (request.original_script_name || request.script_name)
        (mounted_at.presence || Rails.application.config.relative_url_root).to_s.chomp("/")
      end

      def names_of(given)
        given.keys.map(&:to_s) + given[:data].to_h.keys.map { |key| "data-#{key.to_s.dasherize}" }
      end
    end
  end
end
