module HologramIslands
  module Tooling
    # Keeps one Node process running for as long as Puma does.
    class Supervisor
      LONGEST_PAUSE = 60
      # The exit status by which a task says that there is nothing to run.
      NOT_WANTED = 78
      # Spring would run the task in another process, and the debugger's socket is the server's.
      TASK_ENV = { "DISABLE_SPRING" => "1", "RUBY_DEBUG_OPEN" => nil }.freeze

      # The block gives the arguments of `spawn`, or nil if there is nothing to run. It needs the application, which
      # a cluster's master may not have loaded. Then `task` is run, which loads it and becomes the same process.
      def initialize(launcher, task, &command)
        @task = task
        @command = command
        @environment = launcher.options[:environment].to_s
        @owner = Process.pid
        at_exit { stop if Process.pid == @owner }
        # Puma 7 renamed the hook. After a restart there may be a new build.
        events = launcher.events
        events.public_send(events.respond_to?(:before_restart) ? :before_restart : :on_restart) { end_child }
      end

      def run
        pause = 1
        until @stopping
          started = now
          outcome = run_child or break
          break if @stopping

          pause = 1 if now - started > LONGEST_PAUSE
          warn "[hologram] #{outcome} Starting #{@task} again in #{pause} s."
          sleep pause
          pause = [pause * 2, LONGEST_PAUSE].min
        end
      end

      private

      # How the child ended, or nil if none is wanted.
      def run_child
        arguments = command or return
        # The child ends when this pipe closes, so it goes even if Puma is killed.
        status = IO.pipe do |input, _held_open|
          # In a group of its own it does not get Ctrl-C, and outlasts the requests that Puma is finishing.
          @child = spawn(*arguments, in: input, chdir: root, (Gem.win_platform? ? :new_pgroup : :pgroup) => true)
          wait
        end
        "#{@task} has ended." unless status&.exitstatus == NOT_WANTED
      rescue StandardError => e
        e.message
      end

      def loaded?
        defined?(Rails.application) && Rails.application&.initialized?
      end

      def root
        loaded? ? Rails.root.to_s : Dir.pwd
      end

      def command
        return @command.call if loaded?

        [TASK_ENV.merge("RAILS_ENV" => @environment), RbConfig.ruby, "bin/rails", "#{@task}[attached]"]
      end

      def wait
        child = @child
        Process.wait2(child).last if child
      rescue Errno::ECHILD
        # A cluster's master reaps every child.
        nil
      ensure
        @child = nil
      end

      def end_child
        child = @child
        Process.kill("TERM", child) if child
        wait
      rescue SystemCallError
        # It has ended already.
      end

      def stop
        @stopping = true
        end_child
      end

      def now
        Process.clock_gettime(Process::CLOCK_MONOTONIC)
      end
    end
  end
end
