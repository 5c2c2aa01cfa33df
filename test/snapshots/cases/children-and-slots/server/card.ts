import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import * as prop from "hologram-islands:elements/model/prop-types";
export default $$register({
  props: { title: prop.string() },
  tag: "holo-card",
  template: ($$scope, $$v, $$self) =>
    "<section><h2>" + $$escapeHtml($$v.title) + "</h2>" + $$self.slot($$scope) + "</section>",
});
