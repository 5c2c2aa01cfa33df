module HologramIslands
  # How a command ended. `code` is the error's, if any. A `final` outcome is given to repeats of the command.
  Outcome = Struct.new(:reply, :code, :final, :repeat)

  # The way of a command that a controller answers: the owner's check, the memory of repeats, and then the controller.
  module RubyCommand
    class << self
      def answer(request, controller, command)
        ActiveSupport::Notifications.instrument("command.hologram_islands", facts(request, controller, command)) do |payload|
          outcome = outcome_of(request, controller, command)
          payload.update(status: outcome.reply.first, error: outcome.code, repeat: outcome.repeat || false)
          outcome.reply
        end
      end

      private

      def outcome_of(request, controller, command)
        owner, filing = Owners.check(request, command) if command.durable?
        Repeats.new(request, command, filing).once { Dispatch.command(request, controller, command, owner) }
      rescue Refusal => e
        Outcome.new(e.reply, e.code)
      end

      def facts(request, controller, command)
        { component: command.component, name: command.name, controller: controller.name, id: command.id,
          durable: command.durable?, params: LogFilter.new(request, command.params).filtered }
      end
    end
  end
end
