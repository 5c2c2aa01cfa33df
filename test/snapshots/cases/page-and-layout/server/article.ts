import { register as $$register } from "hologram-islands:elements/model/registry";
import { string as $$string } from "hologram-islands:elements/model/prop-types";
import { spreadProps as $$spreadProps } from "hologram-islands:elements/model/spread";
import { layoutProps as $$layoutProps } from "hologram-islands:elements/model/layout-props";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import { finishAttribute as $$finishAttribute } from "hologram-islands:elements/model/markup";
import { safeUrl as $$safeUrl } from "hologram-islands:elements/model/safe-url";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import * as prop from "hologram-islands:elements/model/prop-types";
import Frame from "./frame.ts";
export default $$register({
  route: "/articles/:id",
  state: { title: "" },
  serverInit: ({ id }, component) => component.putState("title", `Article ${id}`),
  props: { id: $$string(), ...{ id: prop.integer() } },
  tag: "holo-article",
  template: ($$scope, $$v, $$self) =>
    "" +
    $$scope.child(
      Frame,
      { ...$$spreadProps($$layoutProps($$v, {})), cid: "layout" },
      ($$scope) =>
        "<h1>" +
        $$escapeHtml($$v.title) +
        "</h1><a" +
        $$finishAttribute(' href="', $$safeUrl("/articles/" + $$toText($$v.id + 1), "href")) +
        ' data-holo-link="">Next</a>',
    ),
});
