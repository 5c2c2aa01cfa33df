module HologramIslands
  # Who a controller's request is from: what the sidecar is told, and what an owner's name is made of.
  class Visitor
    # `user` is a string or an integer, or nil for nobody. If `failure` is set, the user is not known.
    attr_reader :user, :locals, :failure

    def self.locals_of(controller)
      (controller.send(:hologram_locals) if controller.respond_to?(:hologram_locals, true)) || {}
    end

    def initialize(controller, locals = Visitor.locals_of(controller))
      @locals = locals.as_json
      @user = id_of(Logins.unless_thrown { identify(controller) })
    rescue StandardError => e
      # `User.find(session[:user_id])` raises for nobody.
      return if Dispatch.client_error_status(e)

      Rails.logger.error("[hologram] Could not tell who is signed in. Check config.hologram.identify. " \
                         "#{e.full_message(highlight: false)}")
      @failure = e
    end

    private

    def identify(controller)
      case (hook = HologramIslands.config.identify)
      when false then nil
      when nil then named_by_locals || Logins.signed_in(controller)
      when Symbol then controller.send(hook)
      else controller.instance_exec(*([controller] unless hook.arity.zero?), &hook)
      end
    end

    # In the sidecar's order, so that commands stored under its name for a user stay that user's.
    def named_by_locals
      return unless locals.is_a?(Hash)

      locals["userId"] || locals["user_id"] || (locals["user"]["id"] if locals["user"].is_a?(Hash))
    end

    def id_of(user)
      case user
      when nil, false then nil
      when Integer then Codec::SAFE_INTEGERS.cover?(user) ? user : user.to_s
      when String, Symbol then user.to_s.presence
      when Hash then id_of(user["id"] || user[:id]) || unidentifiable(user)
      else user.respond_to?(:id) ? record_id(user) : unidentifiable(user)
      end
    end

    # Admin 7 is not User 7. Subclasses that share a table share their ids.
    def record_id(record)
      id = record.id
      return if id.blank?

      model = (record.try(:to_model) || record).class
      kind = (model.try(:base_class) || model).name
      return "#{kind}:#{id}" unless [nil, "User"].include?(kind)

      id_of(id.is_a?(Integer) ? id : id.to_s)
    end

    def unidentifiable(user)
      Notices.once("The signed-in user, a #{user.class}, has no id, so users are not told apart. " \
                   "Set config.hologram.identify to a lambda that gives a record, a string or an integer.")
    end
  end
end
