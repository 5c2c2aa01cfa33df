require "securerandom"
require_relative "../../../server-adapters/rails/lib/hologram_islands"
require "action_view/railtie"

module Lunch
  class Application < Rails::Application
    config.load_defaults 6.1
    config.root = File.expand_path("..", __dir__)
    config.eager_load = false
    config.logger = ActiveSupport::Logger.new($stdout)
    config.log_level = :warn
    config.secret_key_base = SecureRandom.hex(64)
  end
end
