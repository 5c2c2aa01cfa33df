require "rails/generators"
require "hologram_islands"
require_relative "text_file"

module HologramIslands
  module Generators
    # Edits the application's files, and keeps a list of what the user must do by hand.
    class Base < Rails::Generators::Base
      INITIALIZER = "config/initializers/hologram.rb".freeze

      # `holo install` goes by the exit status.
      def self.exit_on_failure?
        true
      end

      def self.start(...)
        super
      rescue Tooling::Error => e
        abort "[hologram] #{e.message}"
      end

      private

      def root
        Pathname(destination_root)
      end

      def exist?(path)
        root.join(path).file?
      end

      def read(path)
        TextFile.new(root.join(path)).text
      end

      def glob(pattern)
        Dir.glob(pattern, base: destination_root).select { |path| exist?(path) }.sort
      end

      # The block is given the text, and returns `[offset, addition]` pairs. Nothing is ever removed.
      def insert(path)
        file = TextFile.new(root.join(path))
        insertions = yield(file.text)
        return say_status(:identical, path, :blue) if insertions.empty?

        added = insertions.sort_by.with_index { |(offset), index| [offset, index] }.map(&:last).join("\n")
        return by_hand("#{path} #{file.obstacle}. Add this to it:", added) if file.obstacle

        file.insert(insertions) unless options[:pretend]
        say_status file.existed? ? :insert : :create, path, :green
        added.each_line { |line| say_status "", "  + #{line.strip}" unless line.strip.empty? || line.strip.start_with?("#") }
      end

      # Adds a paragraph to the end of a file, which may be new. The block returns nil if there is nothing to add.
      def append(path)
        insert(path) do |text|
          addition = yield(text) or next []
          gap = text.strip.empty? ? 0 : 2 - text.delete("\r")[/\n{0,2}\z/].size
          [[text.size, "\n" * gap + addition]]
        end
      end

      # Thor would ask about a file that differs, and overwrite it when nobody is there to answer.
      def write_new(source, path)
        template source, path, skip: !options[:force]
      end

      # Puma reads an environment's own file in place of the common one.
      def puma_configs(environments)
        return [] unless Gem.loaded_specs.key?("puma")

        environments.map { |name| ["config/puma/#{name}.rb", "config/puma.rb"].find { |path| exist?(path) } }.compact.uniq
      end

      def by_hand(instruction, code = nil)
        (@by_hand ||= []) << [instruction, code&.strip&.indent(4)].compact.join("\n\n")
      end

      def say_what_is_left
        return unless @by_hand

        say "\nLeft for you to do:", :yellow
        @by_hand.each { |step| say "\n- #{step}\n" }
      end

      def refuse_to_destroy
        return unless behavior == :revoke

        raise Tooling::Error, "This generator edits files that are yours, so it cannot be undone here. `git diff` shows what it added."
      end
    end

    private_constant :Base
  end
end
