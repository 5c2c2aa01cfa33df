module HologramIslands
  module Generators
    # Finds what a Dockerfile lacks to build islands, and where that goes.
    class Dockerfile
      # `start` is above the comment that introduces it, and `finish` is before its last line end.
      Instruction = Struct.new(:code, :start, :finish)

      COMMENTS = /(?:[ \t]*#.*\n)*/.freeze
      # A backslash continues a line past comments and blank lines.
      CONTINUED_LINES = /(?:.*\\[ \t\r]*\n(?:[ \t\r]*(?:#.*)?\n)*)*/.freeze
      HEREDOC = /.*<<-?["']?(?<end>\w+)\b.*\n(?:.*\n)*?\t*\k<end>\b/.freeze
      INSTRUCTION = /^#{COMMENTS}[ \t]*(?<code>[A-Za-z]+[ \t]#{CONTINUED_LINES}(?:#{HEREDOC}|[^\r\n]*))/.freeze
      COPIES_APP = %r{\A(COPY|ADD)\s+(--(?!from)\S+\s+)*\./?\s}i.freeze
      INSTALLS_GEMS = /\ARUN\s.*\bbundle\s+install/im.freeze
      INSTALLS_PACKAGES = /\ARUN\s.*\b(bun|p?npm|yarn)\s+(install|ci)\b(?!\s+(-g|--global)\b)/im.freeze
      USES_NODE_IMAGE = %r{\A(FROM\s+(--\S+\s+)*|COPY\s.*--from=)(\S*/)?node\b}i.freeze
      PROVIDES_NODE = %r{#{USES_NODE_IMAGE}|node-build|nodejs|nodesource|/(local|bin)/node\b|\b(nvm|fnm|volta)\b}.freeze
      FROM = /\AFROM\s/i.freeze
      # An older Debian's binary runs on the newer ones too.
      NODE_IMAGE = "node:22-bookworm-slim".freeze

      def initialize(text)
        instructions = text.to_enum(:scan, INSTRUCTION).map do
          match = Regexp.last_match
          Instruction.new(match[:code].gsub(/^[ \t]*#.*/, ""), match.begin(0), match.end(0))
        end
        @stages = instructions.slice_before { |step| step.code.match?(FROM) }.select { |steps| find(steps, FROM) }
        @precompile = find(@stages.flatten, /\ARUN\s.*assets:precompile/im)
        @build = @stages.find { |steps| steps.include?(@precompile) } || @stages.find { |steps| find(steps, COPIES_APP) }
      end

      def understood?
        !@build.nil?
      end

      # `gem_folder` and `npm_file` are paths inside the application, or nil. `lock` is a lock file to install from.
      def for_building(gem_folder:, npm_file:, manager:, lock:, dummy_secret:)
        [copy_vendored(gem_folder, "Gemfile", INSTALLS_GEMS), copy_vendored(npm_file, "package", INSTALLS_PACKAGES),
         *add_node(manager, lock), *precompile(dummy_secret)].compact
      end

      # Nil if there is no place.
      def for_sidecar
        final = @stages.last
        return [] if node?(final)

        place = final[1] or return
        copy = "COPY --from=#{NODE_IMAGE} /usr/local/bin/node /usr/local/bin/node"
        [above(place, "# Node runs the islands' sidecar", alpine?(final) ? "RUN apk add --no-cache nodejs" : copy)]
      end

      def node_version
        find(@stages.flatten, /\AARG\s+NODE_VERSION=/i)&.code&.slice(/\d+(\.\d+)+/)
      end

      private

      def find(steps, pattern)
        steps.find { |step| step.code.match?(pattern) }
      end

      # With the instructions of the stages that it is made from.
      def lineage(stage)
        parent_name = stage.first.code[/\AFROM\s+(?:--\S+\s+)*(\S+)/i, 1].to_s
        named = /\sAS\s+#{Regexp.escape(parent_name)}\s*\z/i
        parent = @stages.take(@stages.index(stage)).find { |steps| steps.first.code.match?(named) }
        parent ? lineage(parent) + stage : stage
      end

      def node?(stage)
        find(lineage(stage), PROVIDES_NODE)
      end

      def alpine?(stage)
        lineage(stage).first.code.include?("alpine")
      end

      def above(step, *lines)
        [step.start, "#{lines.join("\n")}\n\n"]
      end

      def below(step, *lines)
        [step.finish, "\n\n#{lines.join("\n")}"]
      end

      # Dependencies are installed before the application is copied, so one that is vendored needs its own COPY.
      def copy_vendored(path, list, installs)
        stage = path && @stages.find { |steps| find(steps, installs) } or return
        earlier = lineage(stage).take_while { |step| !step.code.match?(installs) }
        return if find(earlier, COPIES_APP) || earlier.any? { |step| step.code.include?(path.b) }

        copies_list = find(earlier, /\ACOPY\s.*#{list}/i) or return
        [copies_list.finish, "\nCOPY #{path.match?(/\s/) ? JSON.generate([path, path]) : "#{path} #{path}"}"]
      end

      def add_node(manager, lock)
        return [] if node?(@build)

        place = find(@build, COPIES_APP) || @precompile
        copy = ["COPY --from=#{NODE_IMAGE} /usr/local /usr/local/node", "ENV PATH=/usr/local/node/bin:$PATH"]
        node = alpine?(@build) ? "RUN apk add --no-cache nodejs npm git" : copy
        [above(place, "# Install Node, which builds the islands", *node, *packages(manager, place != @precompile && lock))]
      end

      # npm's packages get a layer that Docker can keep. Any other program is run by assets:precompile.
      def packages(manager, lock)
        return lock ? ["COPY package.json #{lock} .npmrc* ./", "RUN npm ci --include=dev"] : [] if manager == "npm"
        return [] if find(lineage(@build), /\b#{manager}\b/)

        [manager == "bun" ? "RUN npm install --global bun" : "RUN npm install --global --force corepack && corepack enable"]
      end

      def precompile(dummy_secret)
        steps = []
        last = @precompile
        unless last
          with_app = @build.drop_while { |step| !step.code.match?(COPIES_APP) }
          last = with_app.take_while { |step| !step.code.match?(/\A(USER|ENTRYPOINT|EXPOSE|CMD)\s/i) }.last
          steps << below(last, "# Build the islands", "RUN #{dummy_secret} ./bin/rails assets:precompile")
        end
        # Only what was installed for the islands is ours to remove.
        steps << below(last, "RUN rm -rf node_modules") unless node?(@build) || find(@build, /\brm\s.*node_modules/m)
        steps
      end
    end

    private_constant :Dockerfile
  end
end
