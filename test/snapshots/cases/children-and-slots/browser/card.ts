import "hologram-islands:elements/runtime/basics";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { slot as $$slot } from "hologram-islands:elements/runtime/bindings/slot";
import { hostSlot as $$hostSlot } from "hologram-islands:elements/runtime/host/slot";
const $$c0 = [["section", [["h2", [0], {}, 0], 1], {}, 0]];
import * as prop from "hologram-islands:elements/model/prop-types";
export default {
  props: { title: prop.string() },
  tag: "holo-card",
  template: [
    $$c0,
    ($$b, $$v, $$self) => {
      $$text($$b, 0, $$v.title);
      $$slot($$b, 1, $$self);
    },
  ],
  contain: $$hostSlot,
};
