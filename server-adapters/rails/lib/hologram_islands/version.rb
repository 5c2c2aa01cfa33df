module HologramIslands
  VERSION = "0.2.0".freeze
end
