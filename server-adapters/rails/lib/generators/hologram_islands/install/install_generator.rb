require_relative "first_island"
%w[base dockerfile gem_source layout present_setup].each { |name| require_relative "../support/#{name}" }

module HologramIslands
  module Generators
    # Each public method is a step, and finds nothing to do the second time.
    class InstallGenerator < Base
      VIEWS = "app/views/**/*.{erb,haml,slim}".freeze
      LAYOUT_OR_ITS_HEAD = %r{\Aapp/views/(layouts/|.*/_[^/]*(head(?!er|ing)|meta))}.freeze
      RUNS_NO_SCRIPT = /mailer|\.(text|xml|json|js|pdf|turbo_stream)[.+]/.freeze
      WATCHER = /hologram[:_]watch|holo\s+build\b.*--watch/.freeze

      desc "Sets the application up to build and show islands. It only adds to files, so it is safe to run again."
      source_root File.expand_path("templates", __dir__)
      class_option :islands, type: :string, banner: "FOLDER", desc: "Where the islands are, if not in islands/"

      def look_around
        refuse_to_destroy
        @setup = PresentSetup.new
        @configured = Tooling::Build.enabled? || read(INITIALIZER).match?(/hologram\.islands\s*=/)
        folder = HologramIslands.config.islands || options[:islands] || @setup.islands
        @islands = Tooling::Build.relative(root.join(folder))
        @moves_out = !@configured && @setup.dist_taken?
        @out = @moves_out ? "dist-islands" : Tooling::Build.relative(Tooling::Build.out)
        return unless options[:islands] && root.join(options[:islands]).cleanpath != root.join(@islands).cleanpath

        raise Tooling::Error, "The islands are in #{@islands}. To move them, change config.hologram.islands."
      end

      def add_npm_package
        package = Tooling::NpmPackage
        missing = !package.listed? && !package.folder
        source = GemSource.for_npm if missing
        if missing && !source
          return by_hand("Install the npm package, from the repository that the gem came from:",
                         Tooling::PackageManager.add_command("git+URL").join(" "))
        end

        say_status(source ? :install : :identical, "package.json", source ? :green : :blue)
        return if options[:pretend]

        Tooling::Node.check("Building islands")
        Tooling::PackageManager.run(Tooling::PackageManager.add_command(source)) if source
        package.holo
      end

      # Before the settings, which tell a later run that the user may have deleted it.
      def add_first_island
        return if @configured || @setup.islands?(@islands)

        settings = options.slice("pretend", "quiet").merge("islands" => @islands, "prefix" => @setup.prefix(@islands))
        FirstIsland.new(["hello", "load", "save"], settings, destination_root: destination_root, shell: shell).invoke_all
      end

      def add_settings
        settings = ERB.new(File.read(find_in_source_paths("settings.rb.tt")), trim_mode: "-")
        append(INITIALIZER) { settings.result(binding) unless @configured }
      end

      def add_script_to_layouts
        views = glob(VIEWS).to_h { |path| [path, Layout.new(path, read(path))] }
        # Then the user has chosen which pages load it.
        loading = views.select { |_, view| view.script? }.keys
        return loading.each { |path| say_status :identical, path, :blue } if loading.any?

        heads = page_heads(views).each { |path, view| insert(path) { view.insertions } }
        return if heads.any?

        by_hand("Add these to the head of each page that has islands:", "<%= csrf_meta_tags %>\n<%= hologram_script_tag %>")
      end

      def ignore_built_files
        folders = ["node_modules", "#{@out}/client", "#{@out}/server", "#{@out}/types", "public/#{Tooling::AssetHostCopy::FOLDER}"]
        [".gitignore", *(".dockerignore" if exist?("Dockerfile") || exist?(".dockerignore"))].each do |path|
          append(path) do |text|
            # A line that un-ignores a folder is the user's word on it too.
            named = text.lines.map { |line| line.strip.sub(%r{\A!?(\*\*/|/)?}, "").sub(%r{/\**\z}, "") }
            missing = folders.reject { |folder| named.include?(folder.b) || named.include?(File.dirname(folder).b) }
            "# Islands are built from source.\n#{missing.map { |folder| "/#{folder}\n" }.join}" if missing.any?
          end
        end
      end

      # Puma's plugin serves every kind of bin/dev, and `bin/rails server` too. Other servers need foreman.
      def watch_in_development
        puma = puma_configs(%w[development]).first
        present = [*puma, "Procfile.dev", "bin/dev"].find { |path| read(path).match?(WATCHER) }
        if present then say_status :identical, present, :blue
        elsif puma then watch_in_puma(puma)
        else watch_in_foreman
        end
        write_dev_script(exist?("Procfile.dev") || !puma ? "foreman_dev" : "dev")
      end

      def build_in_docker
        return unless exist?("Dockerfile")

        dockerfile = Dockerfile.new(read("Dockerfile"))
        unless dockerfile.understood?
          return by_hand("In the Dockerfile, run this in a stage that has the application and Node #{Tooling::Node::OLDEST} or later:",
                         "RUN #{dummy_secret} ./bin/rails assets:precompile")
        end

        npm_file = npm_source[%r{\A(?:file:(?:\./)?|\./)([^./].*)}, 1]
        # A package that comes from a file is left to assets:precompile, which runs once that is copied.
        lock = Tooling::PackageManager.lock unless npm_file || npm_source.start_with?("file:")
        insert("Dockerfile") do
          dockerfile.for_building(gem_folder: (GemSource.folder unless gem_in_node_modules?), dummy_secret: dummy_secret,
                                  manager: Tooling::PackageManager.name, lock: lock, npm_file: npm_file)
        end
        warn_of_docker_faults(dockerfile)
      end

      def say_what_is_next
        say_what_is_left
        say "\nRun bin/dev, and open http://localhost:3000/rails/islands"
      end

      private

      # A layout with no CSRF tags, in an application that has them elsewhere, is for a PDF or the like.
      def page_heads(views)
        heads = views.select { |path, view| LAYOUT_OR_ITS_HEAD.match?(path) && !RUNS_NO_SCRIPT.match?(path) && view.insertions }
        heads.select { |_, view| view.csrf? }.presence || heads.select { |path, _| path.include?("/layouts/application.") }
      end

      def watch_in_puma(path)
        append(path) { <<~RUBY }
          # Rebuild the islands on each change.
          plugin :hologram_watch if ENV.fetch("RAILS_ENV", "development") == "development"
        RUBY
      end

      def watch_in_foreman
        insert("Procfile.dev") do |text|
          before = text.empty? ? "web: bin/rails server\n" : ("\n" unless text.end_with?("\n"))
          [[text.size, "#{before}islands: bin/rails hologram:watch\n"]]
        end
        return if !exist?("bin/dev") || read("bin/dev").include?("Procfile.dev")

        by_hand("bin/dev does not run Procfile.dev, and there is no config/puma.rb. Start the watcher from it, or beside it:",
                "bin/rails hologram:watch")
      end

      def write_dev_script(source)
        return if exist?("bin/dev")

        copy_file source, "bin/dev"
        chmod "bin/dev", 0o755, verbose: false
      end

      def dummy_secret
        Rails.gem_version >= Gem::Version.new("7.1") ? "SECRET_KEY_BASE_DUMMY=1" : "SECRET_KEY_BASE=dummy"
      end

      def npm_source
        Tooling::PackageManager.dependencies[Tooling::NpmPackage::NAME].to_s
      end

      def gem_in_node_modules?
        GemSource.folder&.start_with?("node_modules/")
      end

      def warn_of_docker_faults(dockerfile)
        if gem_in_node_modules?
          by_hand("The Gemfile points into node_modules, which a Docker build does not have. This puts it right:",
                  "npx holo install")
        end
        if npm_source.match?(%r{\A(git\+file:|(file|link):(/|\.\./))})
          by_hand("hologram-islands comes from a folder of this machine, which a Docker build cannot reach. " \
                  "Before you deploy, install it from a hosted git URL, and run `npx holo install` again.")
        end
        return unless dockerfile.node_version && Gem::Version.new(dockerfile.node_version) < Tooling::Node::OLDEST

        by_hand("Raise NODE_VERSION in the Dockerfile from #{dockerfile.node_version} to #{Tooling::Node::OLDEST} or later.")
      end
    end
  end
end
