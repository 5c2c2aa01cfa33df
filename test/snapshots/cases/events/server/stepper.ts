import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
export default $$register({
  state: { count: 0, x: 0 },
  tag: "holo-stepper",
  template: ($$scope, $$v, $$self) => " <button>" + $$escapeHtml($$v.count) + "</button>",
});
