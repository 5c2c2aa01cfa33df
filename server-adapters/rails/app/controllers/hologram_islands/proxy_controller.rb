module HologramIslands
  # Runs the application's callbacks before a request goes to the sidecar, and asks it who the visitor is.
  class ProxyController < HologramIslands.config.parent_controller.constantize
    # The sidecar checks the origin of every request, and knows which other origins are allowed.
    skip_before_action :verify_authenticity_token, raise: false

    def admit
      request.set_header(Dispatch::RESULT, Sidecar.locals_of(self))
      head :ok
    end
  end
end
