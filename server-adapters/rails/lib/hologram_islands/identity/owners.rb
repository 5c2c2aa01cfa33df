module HologramIslands
  # Names users to browsers without telling their ids, and keeps a durable command from running as another user.
  module Owners
    PURPOSE = "hologram-islands owner v1\n".freeze
    NOBODY = [""].freeze

    class << self
      # A user's name under each secret, newest first. They are the sidecar's names too.
      def names_of(user)
        return NOBODY if user.nil?

        HologramIslands.secrets.map { |secret| OpenSSL::HMAC.hexdigest("SHA256", secret, "#{PURPOSE}:#{user}")[0, 32] }
      end

      # The route `owner`.
      def answer(request)
        # The sidecar knows which other origins are allowed.
        is_ours = request.get? && Origins.same?(request)
        Origins.refuse(request, "GET") unless is_ours || sidecar?
        identity = Identity.new(request)
        additions = identity.additions
        additions.empty? ? SessionCopy.leave_idle(request) : VisitChanges.apply(request, additions)
        names = names_of(identity.user)
        return reply(names) if is_ours && !may_be_sidecars?(identity)

        unless_sidecar_is_down(is_ours && reply(NOBODY)) { Proxy.call(request, "owner", visitor: identity.visitor) }
      end

      # Gives the user's name if the application knows the user, and what repeats of the command are filed under.
      def check(request, command)
        return [nil, unchecked_filing(request, command)] unless checks?(request)

        identity = Identity.new(request)
        names = names_of(identity.user)
        names = unless_sidecar_is_down(NOBODY) { Sidecar.owner_names(request, identity.visitor) } if may_be_sidecars?(identity)
        unless names.include?(command.owner)
          raise Refusal.new(401, "wrong_owner", "The command did not run: whoever issued it is not signed in.")
        end

        identity.user ? [names.first, "user:#{identity.user}"] : [nil, "name:#{command.owner}"]
      end

      def warn_if_unseen(request, command)
        return unless command&.owner == "" && checks?(request) && !Identity.recognised?

        Notices.once("A durable command came from nobody, and the application has no login that the gem recognises. " \
                     "If it has users, one's stored commands can run as another: set config.hologram.identify. " \
                     "If it has none, set that to -> {}.")
      end

      private

      def sidecar?
        HologramIslands.config.sidecar.present?
      end

      # A page's own name for its user cannot be checked, and Node has checked what it forwards.
      def checks?(request)
        Identity.enabled? && request.get_header("HTTP_X_HOLO_OWNER") != "page" && !Signature.forwarded?(request)
      end

      def unchecked_filing(request, command)
        user = Identity.new(request).visitor.user if Identity.enabled?
        ["unchecked", user, command.owner].to_json
      end

      # The login may be Node's own.
      def may_be_sidecars?(identity)
        sidecar? && identity.user.nil? && !identity.turned_away?
      end

      def unless_sidecar_is_down(fallback)
        yield
      rescue Refusal
        fallback && Identity.recognised? ? fallback : raise
      end

      def reply(names)
        Reply.json(200, { owner: names.first, former: names.drop(1).presence }.compact)
      end
    end
  end
end
