import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import * as prop from "hologram-islands:elements/model/prop-types";
export default $$register({
  props: { pending: prop.integer({ fromContext: "holo:pending", default: 0 }) },
  commands: {
    save: ({ text }, server) => server.putSession("note", text),
  },
  tag: "holo-notes",
  template: ($$scope, $$v, $$self) =>
    "<button>Add</button><small>" + $$escapeHtml($$v.pending) + " unsent</small>",
});
