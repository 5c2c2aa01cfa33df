module HologramIslands
  # Runs a controller, and puts whatever it did in the protocol's terms.
  module Dispatch
    COMMAND = "hologram_islands.command".freeze
    UNVERIFIED = "hologram_islands.unverified".freeze
    STARTED = "hologram_islands.started".freeze
    # Set only by an action that ran to its end.
    RESULT = "hologram_islands.result".freeze
    BODY_HEADERS = %w[content-type content-length content-disposition etag last-modified location].freeze
    # After these the browser keeps a durable command, whoever sent them.
    RETRIED_STATUSES = [401, 408, 429, 502, 503, 504].freeze

    class << self
      def command(request, controller, command)
        request.set_header(COMMAND, command)
        answer(request, controller, command)
      rescue Refusal => e
        raise command.wants_receipt? ? for_durable(e, request, command) : e
      end

      # The visitor's locals, if the application's callbacks let the request through.
      def locals(request)
        run(request, ProxyController, "admit", {}).first
      end

      # The same for a command on its way to the sidecar. The block reads the command, and is called only if need be.
      def locals_for_command(request)
        locals(request)
      rescue Refusal => e
        is_final = e.code == "halted" && !RETRIED_STATUSES.include?(e.status)
        raise is_final && yield&.wants_receipt? ? not_handled : e
      end

      private

      def answer(request, controller, command)
        watch = LoginWatch.new(request) if command.asks_about_login?
        reply, status, headers = run(request, controller, command.name, command.params)
        added = { page: redirection(request, status, headers), receipt: (command.id if command.wants_receipt?),
                  sameLogin: (true if watch&.untouched?(headers)) }
        Reply.json(200, reply.merge(added.compact), without_body(headers))
      rescue Refusal
        raise
      rescue StandardError => e
        discard_changes(request)
        raise refusal_for(e, "#{command.name} of <#{command.component}>")
      end

      # A filter's own 200, such as {"success": false}, says neither that the command ran nor that it never can.
      def for_durable(refusal, request, command)
        return invalid_token if request.has_header?(UNVERIFIED) || refusal.code == "invalid_csrf_token"
        return not_handled if refusal.is_a?(Interception) && !request.has_header?(STARTED)

        refusal.tap { refusal.receipt = command.id }
      end

      def not_handled
        Refusal.new(424, "not_handled", "A filter answered in place of the command, which did not run.")
      end

      def invalid_token
        Refusal.new(403, "invalid_csrf_token", "The CSRF token is missing or wrong. Does the layout have csrf_meta_tags?")
      end

      def run(request, controller, action, params)
        # With these set, Rails does not parse the body again.
        request.request_parameters = params.with_indifferent_access
        request.path_parameters = { controller: controller.controller_path, action: action }
        status, headers, body = controller.dispatch(action, request, controller.make_response!(request))
        body.try(:close)
        result = request.get_header(RESULT)
        return [result, status, headers] if result && status < 400

        raise halt(request, status, headers)
      end

      def halt(request, status, headers)
        page = redirection(request, status, headers)
        return Refusal.new(403, "redirected", "The request was redirected.", page: page) if page

        message = "The server ended the request with status #{status}."
        return Interception.new(403, "halted", message) if status < 400

        Refusal.new(status, "halted", message, headers: { "Retry-After" => headers["Retry-After"] }.compact)
      end

      def redirection(request, status, headers)
        headers["Location"]&.sub(%r{\A#{Regexp.escape(request.base_url)}(?=/(?![/\\]))}, "") if (300..399).cover?(status)
      end

      def without_body(headers)
        headers.to_hash.reject { |name, _| BODY_HEADERS.include?(name.downcase) }
      end

      def discard_changes(request)
        request.session_options[:skip] = true
        request.cookie_jar.commit!
      end

      def refusal_for(error, label)
        case error
        when ActionController::InvalidAuthenticityToken
          invalid_token
        when ActionController::ParameterMissing
          Refusal.new(422, "invalid_params", "A param is missing.", issues: [{ path: [error.param], message: "is required" }])
        else
          Rails.logger.error("[hologram] The command #{label} failed: #{error.full_message(highlight: false)}")
          status = ActionDispatch::ExceptionWrapper.status_code_for_exception(error.class.name)
          return Refusal.new(status, "halted", "The server ended the request with status #{status}.") if (400..499).cover?(status)

          Rails.error.report(error, handled: false) if Rails.respond_to?(:error)
          Refusal.new(500, "command_failed", "The command failed. The server's log has the cause.")
        end
      end
    end
  end
end
