require "json"
require "net/http"
require "openssl"
require "set"
require "timeout"
require "rails"
require "action_controller/railtie"

require_relative "hologram_islands/caching"
require_relative "hologram_islands/client_files"
require_relative "hologram_islands/codec"
require_relative "hologram_islands/command_request"
require_relative "hologram_islands/commands"
require_relative "hologram_islands/dispatch"
require_relative "hologram_islands/endpoint"
require_relative "hologram_islands/engine"
require_relative "hologram_islands/helper"
require_relative "hologram_islands/login_watch"
require_relative "hologram_islands/proxy"
require_relative "hologram_islands/reply"
require_relative "hologram_islands/sidecar"
require_relative "hologram_islands/signature"

module HologramIslands
  private_constant :Caching, :ClientFiles, :Codec, :CommandRequest, :Dispatch, :Endpoint, :Interception,
                   :LoginWatch, :Proxy, :Refusal, :Reply, :Sidecar, :Signature

  # The same object as `config.hologram` in the application.
  def self.config
    Engine.config.hologram
  end
end
