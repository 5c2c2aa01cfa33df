module HologramIslands
  module Tooling
    # Puts the client files in public/, for an asset host that is given that folder and never asks Rails.
    module AssetHostCopy
      FOLDER = "hologram-builds".freeze

      class << self
        # Each build has a folder of its own, because public/ is cached for a year and holo.js keeps its name.
        def write
          client = Build.out.join("client")
          return unless asset_host? && client.join("holo.js").file?

          target = root.join(OpenSSL::Digest.hexdigest("SHA256", client.join("holo.js").binread)[0, 16])
          target.mkpath
          FileUtils.cp(client.children.select(&:file?), target)
        end

        def clobber
          FileUtils.rm_rf(root)
        end

        private

        def root
          Rails.public_path.join(FOLDER)
        end

        def asset_host?
          host = Rails.configuration.action_controller.asset_host || Rails.configuration.asset_host
          ScriptTag.uses_asset_host? && host.present?
        end
      end
    end
  end
end
