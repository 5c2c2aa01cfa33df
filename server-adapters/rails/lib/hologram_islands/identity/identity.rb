module HologramIslands
  # Asks the application who is signed in, with no effect on the login. A login guard's redirect goes nowhere.
  class Identity
    class << self
      def check_settings
        hook = HologramIslands.config.identify
        return if !hook || hook.is_a?(Symbol) || hook.is_a?(Proc)

        raise ArgumentError, "config.hologram.identify must be a lambda, the name of a controller's method as a symbol, or false."
      end

      def enabled?
        HologramIslands.config.identify != false
      end

      def recognised?
        enabled? && (HologramIslands.config.identify.present? || Logins.recognised?(ProxyController))
      end

      # An application in one file may have no ApplicationController.
      def parent_controller
        name = HologramIslands.config.parent_controller
        name == "ApplicationController" && !Object.const_defined?(name) ? ActionController::Base : name.constantize
      end

      # For a page that is being rendered, whose callbacks have run.
      def visitor_of_page(controller)
        copy = controller.dup
        copy.set_request!(DetachedRequest.of(controller.request))
        locals = Visitor.locals_of(controller)
        Logins.afresh(controller.class) { Visitor.new(copy, locals) }
      end
    end

    attr_reader :visitor

    def initialize(request)
      @request = DetachedRequest.of(request)
      @request.request_parameters = {}
      @request.path_parameters = { controller: ProxyController.controller_path, action: "admit" }
      @controller = ProxyController.new
      @controller.set_request!(@request)
      @controller.set_response!(ProxyController.make_response!(@request))
      @controller.action_name = "admit"
      @visitor = Logins.afresh(ProxyController) { needs_callbacks? ? after_callbacks : Visitor.new(@controller) }
    end

    # Raises unless the answer can be relied on.
    def user
      raise Refusal.server_error if visitor.failure
      # A maintenance page or a rate limit may have come before the callback that finds the user.
      raise Refusal.halted(@halt) if visitor.user.nil? && @halt && (@halt >= 500 || [408, 429].include?(@halt))

      visitor.user
    end

    # Whether the callbacks would keep this visitor from the sidecar.
    def turned_away?
      !@halt.nil?
    end

    # What the callbacks began, such as a guest's id. Unless that is kept, the visitor is another one next time.
    def additions
      @changes && !turned_away? && visitor.user ? @changes.additions : []
    end

    private

    def needs_callbacks?
      !HologramIslands.config.identify.nil? || Logins.defines?(ProxyController, :hologram_locals) ||
        !Logins.need_no_callbacks?(ProxyController)
    end

    def after_callbacks
      @changes = VisitChanges.new(@request)
      status = Logins.unless_thrown { run_callbacks } || 401
      @request.get_header(Dispatch::RESULT) || despite_halt(status)
    end

    # Without `dispatch`, which would log and instrument a second action for the request.
    def run_callbacks
      ReturnLocation.guard(@request) { @controller.run_callbacks(:process_action) }
      @controller.response.status
    rescue StandardError => e
      @controller.rescue_with_handler(e) ? @controller.response.status : Dispatch.client_error_status(e) || raise
    end

    # Somebody who must first accept new terms is still signed in.
    def despite_halt(status)
      @halt = status
      Visitor.new(@controller, locals_despite_halt)
    end

    def locals_despite_halt
      Logins.unless_thrown { Visitor.locals_of(@controller) } || {}
    rescue StandardError
      # `hologram_locals` may count on what the guard ensures.
      {}
    end
  end
end
