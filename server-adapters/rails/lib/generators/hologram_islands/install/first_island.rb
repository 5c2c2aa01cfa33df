require_relative "../island/island_generator"

module HologramIslands
  module Generators
    # The installer's first island. The settings are not written yet, so it is told them.
    class FirstIsland < IslandGenerator
      hide!
      source_paths.unshift File.expand_path("templates/hello", __dir__), IslandGenerator.source_root
      class_option :islands, type: :string
      class_option :prefix, type: :string

      def say_how_to_show_it; end

      private

      def islands
        options[:islands] ? root.join(options[:islands]) : super
      end

      def prefix
        options[:prefix] || super
      end

      def outcome(command)
        ["count", command == "save" ? "1" : "0"]
      end
    end

    private_constant :FirstIsland
  end
end
