module HologramIslands
  # The Rack application under /hologram. It decides who answers: a file, a controller or the sidecar.
  module Endpoint
    # No dot segments and nothing to escape, so a route cannot lead out of the sidecar's /hologram.
    ROUTE = %r{\A[\w-][\w.-]*(/[\w-][\w.-]*)*\z}.freeze

    class << self
      def call(env)
        request = ActionDispatch::Request.new(env)
        answer(request, request.path_parameters[:hologram_route])
      rescue Refusal => e
        e.reply
      rescue StandardError => e
        Rails.logger.error("[hologram] #{e.full_message(highlight: false)}")
        Refusal.new(500, "server_error", "The request failed. The server's log has the cause.").reply
      end

      private

      def config
        HologramIslands.config
      end

      def answer(request, route)
        raise not_found unless ROUTE.match?(route)
        return command(request) if route == "command"
        return file(request, route) if ClientFiles.name?(route) && (request.get? || request.head?)
        raise not_found unless config.sidecar

        Proxy.call(request, route, locals: Dispatch.locals(request))
      end

      # Files are public, so they skip the application's callbacks and carry no locals.
      def file(request, name)
        request.set_header(Caching::PUBLIC, true)
        ClientFiles.reply(request, name) || (config.sidecar ? Proxy.call(request, name) : raise(not_found))
      end

      def command(request)
        # What Node sent here must not go back to it.
        may_forward = !Signature.forwarded?(request)
        if may_forward && config.forward == :all && Controllers.none?
          return Proxy.call(request, "command", locals: Dispatch.locals_for_command(request) { readable_command(request) })
        end

        command = CommandRequest.new(request)
        controller = Controllers.find(command.component)
        return Dispatch.command(request, controller, command) if controller&.hologram_commands&.key?(command.name)
        raise unknown(request, controller) unless may_forward && forwards?(command)

        Proxy.call(request, "command", locals: Dispatch.locals_for_command(request) { command }, body: command.raw)
      end

      # The sidecar decides which origins are allowed, so here only the body matters.
      def readable_command(request)
        CommandRequest.new(request, any_origin: true)
      rescue Refusal
        nil
      end

      def forwards?(command)
        config.forward == :all || config.forward.any? do |entry|
          component, name = entry.split("#", 2)
          component == command.component && [nil, command.name].include?(name)
        end
      end

      def unknown(request, controller)
        theirs = request.get_header("HTTP_X_HOLO_BUILD")
        ours = theirs && ClientFiles.build_version
        return Refusal.new(409, "stale_build", "The page runs another build. Reload it.") if ours && ours != theirs
        return Refusal.new(404, "unknown_command", "The component's controller declares no such command.") if controller

        Refusal.new(404, "unknown_component", "No controller in app/controllers/islands is named after this tag " \
                                              "and declares it with `island`, nor is it in config.hologram.commands.")
      end

      def not_found
        Refusal.new(404, "not_found", "There is no such route or file.")
      end
    end
  end
end
