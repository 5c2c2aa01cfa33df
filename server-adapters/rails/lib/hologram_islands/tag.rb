module HologramIslands
  # The name of an island's element.
  module Tag
    PATTERN = /\A[a-z][a-z\d._]*-[a-z\d._-]*\z/.freeze

    def self.check(name)
      return name.to_s if PATTERN.match?(name.to_s)

      raise ArgumentError, "#{name.to_s.inspect} is not a custom element's tag, such as holo-counter."
    end
  end
end
