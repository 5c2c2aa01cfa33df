module HologramIslands
  # The view helpers.
  module Helper
    def hologram_script_tag(**attributes)
      source = "#{request&.script_name}#{HologramIslands.config.path}/holo.js"
      content_tag(:script, "", { src: source, defer: true, nonce: hologram_nonce }.merge(attributes))
    end

    def hologram_island(name, props: {}, cid: nil, prerender: false, **attributes, &block)
      name = Tag.check(name)
      children = block && capture(&block)
      rendered = prerender && hologram_prerender(name, props, cid, children, attributes)
      return rendered if rendered

      # <holo-page> reads attributes, not data-props.
      own = name == "holo-page" ? props : { "data-props" => (JSON.generate(Codec.encode(props)) if props.present?) }
      content_tag(name, children, { cid: cid }.merge(attributes, own))
    end

    private

    def hologram_prerender(name, props, cid, children, attributes)
      return unless HologramIslands.config.sidecar && request

      island = { component: name, props: props, cid: cid&.to_s, children: children&.to_str,
                 attributes: hologram_attributes(attributes), nonce: hologram_nonce }
      reply = Sidecar.render(controller, island.compact) or return
      if name == "holo-page" && reply["status"]
        controller.response.status = reply["status"]
        controller.response.location = reply["location"] if reply["location"]
      end
      reply["html"].html_safe
    end

    # Rails writes the attributes and they are read back, so `data:`, `class:` and booleans mean the same either way.
    def hologram_attributes(attributes)
      tag("i", attributes).scan(/ ([^\s=]+)="([^"]*)"/).to_h { |name, value| [name, CGI.unescapeHTML(value)] }
    end

    def hologram_nonce
      request&.content_security_policy_nonce
    end
  end
end
