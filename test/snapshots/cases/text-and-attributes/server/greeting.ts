import { register as $$register } from "hologram-islands:elements/model/registry";
import { finishAttribute as $$finishAttribute } from "hologram-islands:elements/model/markup";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import { safeUrl as $$safeUrl } from "hologram-islands:elements/model/safe-url";
import { toFlag as $$toFlag } from "hologram-islands:elements/model/text";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import * as prop from "hologram-islands:elements/model/prop-types";
export default $$register({
  props: { name: prop.string(), url: prop.string(), muted: prop.boolean({ default: false }) },
  tag: "holo-greeting",
  template: ($$scope, $$v, $$self) =>
    "<a" +
    $$finishAttribute(' class="', "greeting " + $$toText($$v.muted ? "muted" : "")) +
    $$finishAttribute(' href="', $$safeUrl($$v.url, "href")) +
    $$finishAttribute(' hidden="', $$toFlag(!$$v.name)) +
    ">Hello, " +
    $$escapeHtml($$v.name) +
    "!</a>",
});
