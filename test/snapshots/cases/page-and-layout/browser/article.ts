import { installOperations as $$installOperations } from "hologram-islands:elements/features/effects/index";
import { string as $$string } from "hologram-islands:elements/model/prop-types";
import "hologram-islands:elements/runtime/basics";
import { child as $$child } from "hologram-islands:elements/runtime/bindings/child";
import { spreadProps as $$spreadProps } from "hologram-islands:elements/model/spread";
import { layoutProps as $$layoutProps } from "hologram-islands:elements/model/layout-props";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { attribute as $$attribute } from "hologram-islands:elements/runtime/bindings/attribute";
import { safeUrl as $$safeUrl } from "hologram-islands:elements/model/safe-url";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import { initialise as $$initialise } from "hologram-islands:elements/runtime/core/initialise";
$$installOperations();
const $$c0 = [
  ["h1", [0], {}, 0],
  ["a", ["Next"], { href: null, "data-holo-link": "" }, 1],
];
const $$c1 = [1];
import * as prop from "hologram-islands:elements/model/prop-types";
import Frame from "./frame.ts";
export default {
  route: "/articles/:id",
  state: { title: "" },
  props: { id: $$string(), ...{ id: prop.integer() } },
  tag: "holo-article",
  template: [
    $$c1,
    ($$b, $$v, $$self) => {
      $$child($$b, 0, $$self, Frame, { ...$$spreadProps($$layoutProps($$v, {})), cid: "layout" }, [
        $$c0,
        ($$b) => {
          $$text($$b, 0, $$v.title);
          $$attribute($$b, 1, "href", $$safeUrl("/articles/" + $$toText($$v.id + 1), "href"));
        },
      ]);
    },
  ],
  initialise: $$initialise,
};
