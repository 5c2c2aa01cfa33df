import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import Card from "./card.ts";
export default $$register({
  state: { name: "Ann" },
  tag: "holo-profile",
  template: ($$scope, $$v, $$self) =>
    "" + $$scope.child(Card, { title: "Profile" }, ($$scope) => "<p>" + $$escapeHtml($$v.name) + "</p>"),
});
