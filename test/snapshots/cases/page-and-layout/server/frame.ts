import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import * as prop from "hologram-islands:elements/model/prop-types";
export default $$register({
  props: { title: prop.string({ default: "" }) },
  tag: "holo-frame",
  template: ($$scope, $$v, $$self) =>
    "" +
    $$scope.document(
      ($$body) =>
        '<html lang="en"><head><title>' +
        $$escapeHtml($$v.title) +
        "</title>" +
        $$scope.runtime() +
        "</head><body>" +
        $$body +
        "</body></html>",
      () => "" + $$self.slot($$scope),
    ),
});
