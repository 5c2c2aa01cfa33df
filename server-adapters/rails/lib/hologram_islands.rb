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
require_relative "hologram_islands/controllers"
require_relative "hologram_islands/dispatch"
require_relative "hologram_islands/endpoint"
require_relative "hologram_islands/engine"
require_relative "hologram_islands/helper"
require_relative "hologram_islands/login_watch"
require_relative "hologram_islands/proxy"
require_relative "hologram_islands/reply"
require_relative "hologram_islands/sidecar"
require_relative "hologram_islands/signature"
require_relative "hologram_islands/tag"
require_relative "hologram_islands/tooling/railtie"

module HologramIslands
  private_constant :Caching, :ClientFiles, :Codec, :CommandRequest, :Controllers, :Dispatch, :Endpoint, :Interception,
                   :LoginWatch, :Proxy, :Refusal, :Reply, :Sidecar, :Signature, :Tag

  # The same object as `config.hologram` in the application.
  def self.config
    Engine.config.hologram
  end

  # The secrets that Rails and the sidecar share, newest first. The first signs, and the others are still believed.
  # One is derived from `secret_key_base`, which itself never leaves Rails.
  def self.secrets
    derived = OpenSSL::HMAC.hexdigest("SHA256", Rails.application.secret_key_base, "hologram-islands secret v1")
    old = ENV["HOLOGRAM_OLD_SECRETS"].to_s.split(",").map(&:strip)
    [config.secret.presence || derived, *old, derived].reject(&:empty?).uniq
  end
end
