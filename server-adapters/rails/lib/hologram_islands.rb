require "concurrent"
require "json"
require "net/http"
require "openssl"
require "set"
require "timeout"
require "rails"
require "action_controller/railtie"
require "active_support/cache"
require "active_support/parameter_filter"

require_relative "hologram_islands/admission"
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
require_relative "hologram_islands/identity/detached_request"
require_relative "hologram_islands/identity/identity"
require_relative "hologram_islands/identity/logins"
require_relative "hologram_islands/identity/owners"
require_relative "hologram_islands/identity/return_location"
require_relative "hologram_islands/identity/served_to"
require_relative "hologram_islands/identity/visitor"
require_relative "hologram_islands/log_filter"
require_relative "hologram_islands/login_watch"
require_relative "hologram_islands/manifest"
require_relative "hologram_islands/middleware"
require_relative "hologram_islands/missing_build"
require_relative "hologram_islands/notices"
require_relative "hologram_islands/origins"
require_relative "hologram_islands/proxy"
require_relative "hologram_islands/repeats/repeats"
require_relative "hologram_islands/repeats/reply_files"
require_relative "hologram_islands/repeats/reply_store"
require_relative "hologram_islands/reply"
require_relative "hologram_islands/ruby_command"
require_relative "hologram_islands/script_tag"
require_relative "hologram_islands/session_copy"
require_relative "hologram_islands/sidecar"
require_relative "hologram_islands/signature"
require_relative "hologram_islands/streams/stream"
require_relative "hologram_islands/streams/streams"
require_relative "hologram_islands/tag"
require_relative "hologram_islands/tooling/railtie"
require_relative "hologram_islands/version"
require_relative "hologram_islands/visit_changes"

module HologramIslands
  private_constant :Admission, :Caching, :ClientFiles, :Codec, :CommandRequest, :Controllers, :DetachedRequest,
                   :Dispatch, :Endpoint, :Identity, :Interception, :LogFilter, :LoginWatch, :Logins, :Manifest,
                   :Middleware, :MissingBuild, :Notices, :Origins, :Outcome, :Owners, :Proxy, :Refusal, :Repeats,
                   :Reply, :ReplyFiles, :ReplyStore, :ReturnLocation, :RubyCommand, :ScriptTag, :ServedTo,
                   :SessionCopy, :Sidecar, :Signature, :Stream, :Streams, :Tag, :VisitChanges, :Visitor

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
