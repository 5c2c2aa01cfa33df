import "hologram-islands:elements/runtime/basics";
import { attribute as $$attribute } from "hologram-islands:elements/runtime/bindings/attribute";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import { safeUrl as $$safeUrl } from "hologram-islands:elements/model/safe-url";
import { toFlag as $$toFlag } from "hologram-islands:elements/model/text";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
const $$c0 = [["a", [0], { class: null, href: null, hidden: null }, 3]];
import * as prop from "hologram-islands:elements/model/prop-types";
export default {
  props: { name: prop.string(), url: prop.string(), muted: prop.boolean({ default: false }) },
  tag: "holo-greeting",
  template: [
    $$c0,
    ($$b, $$v, $$self) => {
      $$attribute($$b, 0, "class", "greeting " + $$toText($$v.muted ? "muted" : ""));
      $$attribute($$b, 1, "href", $$safeUrl($$v.url, "href"));
      $$attribute($$b, 2, "hidden", $$toFlag(!$$v.name));
      $$text($$b, 3, "Hello, " + $$toText($$v.name) + "!");
    },
  ],
};
