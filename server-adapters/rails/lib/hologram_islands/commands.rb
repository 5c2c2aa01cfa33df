module HologramIslands
  # Lets a controller answer commands. They run as its actions do: after its callbacks and its CSRF check.
  module Commands
    extend ActiveSupport::Concern

    included do
      class_attribute :hologram_commands, default: {}.freeze, instance_accessor: false, instance_predicate: false
    end

    class_methods do
      attr_reader :hologram_tag

      # Says whose commands a controller in app/controllers/islands answers. A subclass does not inherit it.
      def island(tag)
        @hologram_tag = Tag.check(tag)
      end

      # Blocks live in a table, so no method is ever reachable by name, and no route reaches a command.
      def command(name, &handler)
        raise ArgumentError, "The command #{name} needs a block." unless handler

        self.hologram_commands = hologram_commands.merge(name.to_s => handler).freeze
      end
    end

    # A callback can raise after the block has ended, as when its transaction fails. That is no success.
    def rescue_with_handler(*)
      request.delete_header(Dispatch::RESULT)
      super
    end

    # Rails asks this of the names in a callback's `only:` and `except:`, also while an ordinary action runs.
    def available_action?(name)
      super || self.class.hologram_commands.key?(name.to_s)
    end

    private

    def put_action(name, params = {}, target: nil, delay: nil, **keyword_params)
      params = params.to_unsafe_h if params.is_a?(ActionController::Parameters)
      action = { name: name, params: params.merge(keyword_params), target: target, delay: delay }
      (@_hologram_reply[:actions] ||= []) << action.compact
    end

    def push_state(state)
      (@_hologram_reply[:state] ||= {}).merge!(state.stringify_keys)
    end

    # Takes messages by field name: a hash, or a model's `errors`.
    def invalid_params!(errors)
      issues = errors.to_hash.flat_map do |field, messages|
        Array(messages).map { |message| { path: [field], message: message } }
      end
      raise Refusal.new(422, "invalid_params", "The command's params are invalid.", issues: issues)
    end

    def command_cid
      request.get_header(Dispatch::COMMAND)&.cid
    end

    # The same for each attempt at a durable command.
    def command_id
      request.get_header(Dispatch::COMMAND)&.id
    end

    def forwarded_by_node?
      Signature.forwarded?(request)
    end

    def method_for_action(name)
      request.has_header?(Dispatch::COMMAND) ? "run_hologram_command" : super
    end

    def process_action(*)
      command = request.get_header(Dispatch::COMMAND)
      # Rails would mix in the query, and overwrite the params "action" and "controller".
      self.params = ActionController::Parameters.new(command.params) if command
      super
    end

    # The forgery strategy or a `rescue_from` may turn a bad token into any reply, or let the request go on.
    def verified_request?
      return true if request.has_header?(Dispatch::TRUSTED)

      super.tap { |verified| request.set_header(Dispatch::UNVERIFIED, true) unless verified }
    end

    def run_hologram_command
      # With its session withheld, a durable command would run as nobody.
      if request.has_header?(Dispatch::UNVERIFIED) && request.get_header(Dispatch::COMMAND).durable?
        raise ActionController::InvalidAuthenticityToken
      end

      request.set_header(Dispatch::STARTED, true)
      @_hologram_reply = {}
      instance_exec(&self.class.hologram_commands.fetch(action_name))
      request.set_header(Dispatch::RESULT, @_hologram_reply)
      head :ok unless performed?
    end
  end
end
