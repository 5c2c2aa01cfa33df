%w[base login].each { |name| require_relative "../support/#{name}" }

module HologramIslands
  module Generators
    # Writes a component, the controller that answers its commands, and that controller's test.
    class IslandGenerator < Base
      NAME = %r{\A[a-z][a-z\d]*(_[a-z\d]+)*(/[a-z][a-z\d]*(_[a-z\d]+)*)*\z}.freeze
      COMMAND = /\A[a-z]\w*\z/.freeze
      RESERVED = %w[page context].freeze

      desc "Writes an island, its controller and a test. " \
           "`Admin::UserList add remove` makes <holo-admin-user-list> with two commands."
      source_root File.expand_path("templates", __dir__)
      argument :name, type: :string
      argument :command_names, type: :array, default: [], banner: "command command"
      class_option :controller, type: :boolean, default: true,
                                desc: "Answer commands in Ruby. Without it, the island has only actions"
      class_option :test_framework, type: :string, desc: "test_unit or rspec"

      def check_names
        unless NAME.match?(path)
          raise Tooling::Error, "#{name.inspect} cannot name an island. Use ASCII letters and digits, as in likes or admin/user_list."
        end
        raise Tooling::Error, "The tag <#{tag}> is reserved. Choose another name." if RESERVED.include?(path)

        invalid = command_names.grep_v(COMMAND).first
        raise Tooling::Error, "#{invalid.inspect} cannot name a command. Use a word such as save or mark_read." if invalid
        return if command_names.empty? || options[:controller]

        raise Tooling::Error, "Commands need a controller. Leave out either them or --skip-controller."
      end

      def check_tag_is_free
        other = Tooling::Build.sources(islands).except("#{path}.ts").key(words)
        return unless other && behavior == :invoke

        raise Tooling::Error, "#{Tooling::Build.relative(islands.join(other))} has the tag <#{tag}>. Choose another name."
      end

      def write_island
        write_new "island.ts.tt", islands.join("#{path}.ts").to_s
      end

      def write_controller
        return unless options[:controller]

        write_new "controller.rb.tt", "app/controllers/islands/#{path}_controller.rb"
        case options[:test_framework].to_s
        when "rspec" then write_new "spec.rb.tt", "spec/requests/islands/#{path}_spec.rb"
        when "test_unit" then write_new "test.rb.tt", "test/controllers/islands/#{path}_controller_test.rb"
        end
      end

      def say_how_to_show_it
        say "\nShow it with <%= hologram_island #{tag.inspect} %>, or open /rails/islands?tag=#{tag}" if behavior == :invoke
      end

      private

      def islands
        Tooling::Build.islands
      end

      def prefix
        Tooling::Build.prefix
      end

      # People also give the tag or the file's name.
      def path
        name.delete_suffix(".ts").delete_prefix("#{prefix}-").underscore.tr(" ", "_")
      end

      def words
        path.tr("/_", "--")
      end

      def tag
        "#{prefix}-#{words}"
      end

      def class_name
        "Islands::#{path.camelize}Controller"
      end

      def commands
        command_names.uniq.presence || %w[save]
      end

      def login
        @login ||= Login.detect
      end

      # A key of the state that a command pushes, and its value as Ruby.
      def outcome(command)
        ["message", "#{command} ran".inspect]
      end
    end
  end
end
