module HologramIslands
  # The Rack application under /hologram. It decides who answers: a file, a controller or the sidecar.
  module Endpoint
    # No dot segments and nothing to escape, so a route cannot lead out of the sidecar's /hologram.
    ROUTE = %r{\A[\w-][\w.-]*(/[\w-][\w.-]*)*\z}.freeze

    class << self
      def call(env)
        request = ActionDispatch::Request.new(env)
        # Rails would log an upload's JSON as one string, which no filter sees into.
        request.request_parameters = {}
        # Warden's middleware would replace a 401 with its login page.
        env["warden"].try(:custom_failure!)
        answer(request, request.path_parameters[:hologram_route])
      rescue Refusal => e
        e.reply
      rescue StandardError => e
        Rails.logger.error("[hologram] #{e.full_message(highlight: false)}")
        Refusal.server_error.reply
      end

      private

      def config
        HologramIslands.config
      end

      def answer(request, route)
        raise not_found unless ROUTE.match?(route)
        return command(request) if route == "command"
        return file(request, route) if ClientFiles.name?(route) && (request.get? || request.head?)
        return Owners.answer(request) if route == "owner" && (Identity.enabled? || config.sidecar)
        raise not_found unless config.sidecar

        Proxy.call(request, route, visitor: Admission.route(request, route))
      end

      # Files are public, so they skip the application's callbacks and carry no locals.
      def file(request, name)
        request.set_header(Caching::PUBLIC, true)
        ClientFiles.reply(request, name) || (config.sidecar ? Proxy.call(request, name) : raise(not_found))
      rescue Refusal
        name == "holo.js" && config.client && (!config.sidecar || Rails.env.development?) ? MissingBuild.reply : raise
      end

      def command(request)
        # What Node sent here must not go back to it.
        may_forward = !Signature.forwarded?(request)
        return forward_unread(request) if may_forward && config.forward == :all && Controllers.none?

        command = CommandRequest.new(request)
        Owners.warn_if_unseen(request, command) if Rails.env.development?
        controller = Controllers.find(command.component)
        return RubyCommand.answer(request, controller, command) if controller&.hologram_commands&.key?(command.name)
        raise unknown(request, controller) unless may_forward && forwards?(command)

        Proxy.call(request, "command", visitor: Admission.command(request) { command }, body: command.raw)
      end

      def forward_unread(request)
        Owners.warn_if_unseen(request, readable_command(request)) if Rails.env.development? && !Identity.recognised?
        Proxy.call(request, "command", visitor: Admission.command(request) { readable_command(request) })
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
        ours = theirs && Manifest.current&.build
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
