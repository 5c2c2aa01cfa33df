module HologramIslands
  module Tooling
    # The `node` on PATH.
    module Node
      OLDEST = Gem::Version.new("20.19")

      def self.check(purpose)
        version = IO.popen(%w[node --version], &:read)[/\d+\.\d+\.\d+/]
        return if version && Gem::Version.new(version) >= OLDEST

        raise Error, "#{purpose} needs Node #{OLDEST} or later, and the one on PATH is #{version || "broken"}."
      rescue SystemCallError
        raise Error, "#{purpose} needs Node #{OLDEST} or later, and there is none on PATH."
      end
    end
  end
end
