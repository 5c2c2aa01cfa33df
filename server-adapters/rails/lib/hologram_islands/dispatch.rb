module HologramIslands
  # Runs a controller, and puts whatever it did in the protocol's terms.
  module Dispatch
    COMMAND = "hologram_islands.command".freeze
    UNVERIFIED = "hologram_islands.unverified".freeze
    # Set by the test helper, which has no page to take a CSRF token from. No header can set it.
    TRUSTED = "hologram_islands.trusted".freeze
    STARTED = "hologram_islands.started".freeze
    # Set only by an action that ran to its end.
    RESULT = "hologram_islands.result".freeze
    EXCEPTION = "hologram_islands.exception".freeze
    BODY_HEADERS = %w[content-type content-length content-disposition etag last-modified location].freeze
    # After these the browser keeps a durable command, whoever sent them.
    RETRIED_STATUSES = [401, 408, 429, 502, 503, 504].freeze
    HANDLER_CODES = %w[command_failed halted invalid_params].freeze

    class << self
      # Gives an Outcome. `owner` is the name of the user that a durable command was checked against.
      def command(request, controller, command, owner)
        request.set_header(COMMAND, command)
        Outcome.new(answer(request, controller, command, owner), nil, true)
      rescue Refusal => e
        refusal = command.wants_receipt? ? for_durable(e, request, command) : e
        Outcome.new(refusal.reply, refusal.code, final?(refusal, request))
      end

      # The Visitor, if the application's callbacks let the request through.
      def admit(request)
        run(request, ProxyController, "admit", {}).first
      end

      # The status that Rails gives an exception such as RecordNotFound. Nil for a fault of the server's.
      def client_error_status(error)
        status = ActionDispatch::ExceptionWrapper.status_code_for_exception(error.class.name)
        status if (400..499).cover?(status)
      end

      private

      def answer(request, controller, command, owner)
        watch = LoginWatch.new(request) if command.asks_about_login? || owner
        reply, status, headers = run(request, controller, command.name, command.params)
        login = watch&.untouched?(headers) ? { owner: owner, sameLogin: (true unless owner) } : {}
        added = { page: redirection(request, status, headers), receipt: (command.id if command.wants_receipt?), **login }
        Reply.json(200, reply.merge(added.compact), without_body(headers))
      rescue Refusal
        raise
      rescue StandardError => e
        discard_changes(request)
        request.set_header(EXCEPTION, e)
        raise refusal_for(e, request, command)
      end

      # A filter's own 200, such as {"success": false}, says neither that the command ran nor that it never can.
      def for_durable(refusal, request, command)
        return invalid_token if request.has_header?(UNVERIFIED) || refusal.code == "invalid_csrf_token"
        return Refusal.not_handled if refusal.is_a?(Interception) && !request.has_header?(STARTED)

        refusal.tap { refusal.receipt = command.id }
      end

      # After any other refusal the same command may come again, and must then run.
      def final?(refusal, request)
        HANDLER_CODES.include?(refusal.code) && !RETRIED_STATUSES.include?(refusal.status) &&
          (request.has_header?(STARTED) || !(request.has_header?(UNVERIFIED) || refusal.is_a?(Interception)))
      end

      def invalid_token
        Refusal.new(403, "invalid_csrf_token", "The CSRF token is missing or wrong. Does the layout have csrf_meta_tags?")
      end

      def run(request, controller, action, params)
        # With these set, Rails does not parse the body again. They are what it logs.
        request.request_parameters = LogFilter.plain(params).with_indifferent_access
        request.path_parameters = { controller: controller.controller_path, action: action }
        status, headers, body = ReturnLocation.guard(request) { dispatch(request, controller, action) }
        body.try(:close)
        result = request.get_header(RESULT)
        return [result, status, headers] if result && status < 400

        raise halt(request, status, Reply.headers(headers))
      end

      # Warden's guards throw. Its middleware would answer with an HTTP redirect, which a browser follows unseen.
      def dispatch(request, controller, action)
        thrown = catch(:warden) { return controller.dispatch(action, request, controller.make_response!(request)) }
        request.delete_header(RESULT)
        return [401, {}, []] unless defined?(::Devise)

        request.set_header("warden.options", thrown.to_h.merge(attempted_path: nil))
        request.get_header("warden").config.failure_app.call(request.env).to_a
      end

      def halt(request, status, headers)
        page = redirection(request, status, headers)
        return Refusal.new(403, "redirected", "The request was redirected.", page: page) if page
        return Interception.new(403, "halted", "The server ended the request with status #{status}.") if status < 400

        Refusal.halted(status, headers: { "Retry-After" => headers["Retry-After"] }.compact)
      end

      def redirection(request, status, headers)
        headers["Location"]&.sub(%r{\A#{Regexp.escape(request.base_url)}(?=/(?![/\\]))}, "") if (300..399).cover?(status)
      end

      def without_body(headers)
        headers.to_hash.reject { |name, _| BODY_HEADERS.include?(name.downcase) }
      end

      def discard_changes(request)
        SessionCopy.leave_unsaved(request)
        request.cookie_jar.commit!
      end

      def refusal_for(error, request, command)
        case error
        when ActionController::InvalidAuthenticityToken
          invalid_token
        when ActionController::ParameterMissing
          Refusal.new(422, "invalid_params", "A param is missing.", issues: [{ path: [error.param], message: "is required" }])
        else
          cause = LogFilter.new(request, command.params).scrub(error.full_message(highlight: false))
          Rails.logger.error("[hologram] The command #{command.name} of <#{command.component}> failed: #{cause}")
          status = client_error_status(error)
          return Refusal.halted(status) if status

          Rails.error.report(error, handled: false) if Rails.respond_to?(:error)
          Refusal.new(500, "command_failed", "The command failed. The server's log has the cause.")
        end
      end
    end
  end
end
