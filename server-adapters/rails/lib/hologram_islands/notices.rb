module HologramIslands
  # Logs advice that would otherwise be repeated for every request.
  module Notices
    GIVEN = Concurrent::Map.new

    def self.once(message, level: :warn)
      Rails.logger.public_send(level, "[hologram] #{message}") unless GIVEN.put_if_absent(message, true)
      nil
    end
  end
end
