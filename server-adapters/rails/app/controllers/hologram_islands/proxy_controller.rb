module HologramIslands
  # Runs the application's callbacks before a request goes to the sidecar, and asks it who the visitor is.
  class ProxyController < Identity.parent_controller
    # The sidecar checks the origin of every request, and knows which other origins are allowed.
    skip_forgery_protection(raise: false) if respond_to?(:skip_forgery_protection)
    # The parent's callbacks may name actions that only its other subclasses have.
    self.raise_on_missing_callback_actions = false if respond_to?(:raise_on_missing_callback_actions=)

    # Answering from the last callback skips the `after_action`s. Some, like Pundit's, check an action that is not here.
    before_action :admit

    def admit
      request.set_header(Dispatch::RESULT, Visitor.new(self))
      head :ok
    end
  end
end
