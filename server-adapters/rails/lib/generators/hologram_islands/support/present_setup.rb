require "shellwords"

module HologramIslands
  module Generators
    # What an application already has: islands that it builds by hand, and other uses of dist/.
    class PresentSetup
      FOLDERS = %w[islands app/islands app/javascript/islands].freeze
      FLAGS = %w[--out --prefix --endpoint --allowed-origins].freeze

      def initialize
        scripts = Tooling::PackageManager.package_json["scripts"]
        scripts = scripts.is_a?(Hash) ? scripts.values.grep(String) : []
        @other_scripts = scripts.grep_v(/\bholo\s/)
        builds = scripts.filter_map { |script| script[/\bholo\s+build\b([^&|;>]*)/, 1] }
        line = builds.grep_v(/--watch/).first || builds.first
        @words = Shellwords.split(line.to_s).flat_map { |word| word.start_with?("--") ? word.split("=", 2) : word }
      rescue ArgumentError
        @words = []
      end

      def islands
        _, named = [nil, *@words].each_cons(2).find { |before, word| !word.start_with?("-") && !FLAGS.include?(before) }
        named || FOLDERS.find { |folder| islands?(folder) } || "islands"
      end

      def islands?(folder)
        Rails.root.join(folder).glob(Tooling::Build::SOURCES).any? do |file|
          file.file? && file.binread.match?(/hologram-islands|Hologram\.(Component|Page)/)
        end
      end

      # A wrong guess would rename every tag, so it takes a script's word, or a build whose tags all end in a file's name.
      def prefix(folder)
        return option("--prefix") if option("--prefix")

        names = Tooling::Build.sources(Rails.root.join(folder)).values
        prefixes = Tooling::Build.tags.filter_map do |tag|
          name = names.select { |candidate| tag.end_with?("-#{candidate}") }.max_by(&:size)
          tag.delete_suffix("-#{name}") if name
        end
        prefixes.first if prefixes.uniq.one? && prefixes.first != "holo"
      end

      def cli_options
        endpoint = option("--endpoint") ? ["--endpoint", option("--endpoint")] : []
        (@words & ["--single"]) + endpoint
      end

      def dist_taken?
        return false if Tooling::Build.out != Rails.root.join("dist") || Tooling::Build.manifest

        dist = Rails.root.join("dist")
        (dist.exist? && !dist.empty?) || @other_scripts.any? { |line| line.match?(%r{(\A|[\s="']|\./)dist\b(?!-)}) }
      end

      private

      def option(flag)
        @words[@words.index(flag) + 1] if @words.include?(flag)
      end
    end

    private_constant :PresentSetup
  end
end
