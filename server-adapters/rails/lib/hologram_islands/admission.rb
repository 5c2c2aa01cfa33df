module HologramIslands
  # Has the application's callbacks decide whether a request may go to the sidecar. Each method gives the Visitor.
  module Admission
    # An open page requests these by itself.
    BACKGROUND_ROUTES = %w[events subscriptions pull].freeze

    class << self
      def route(request, route)
        BACKGROUND_ROUTES.include?(route) ? in_background(request) : Dispatch.admit(request)
      end

      # The block reads the command, and is called only if need be.
      def command(request)
        Dispatch.admit(request)
      rescue Refusal => e
        is_final = e.code == "halted" && !Dispatch::RETRIED_STATUSES.include?(e.status)
        raise is_final && yield&.wants_receipt? ? Refusal.not_handled : e
      end

      private

      # It is no sign of life, and must leave no "Please sign in" in the flash of some later page.
      def in_background(request)
        request.set_header("devise.skip_trackable", true)
        changes = VisitChanges.new(request)
        visitor = Dispatch.admit(request)
      ensure
        SessionCopy.leave_idle(request) unless visitor && changes.additions.any?
      end
    end
  end
end
