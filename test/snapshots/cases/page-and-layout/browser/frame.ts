import "hologram-islands:elements/runtime/basics";
import { documentTitle as $$documentTitle } from "hologram-islands:elements/features/pages/document-parts";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import { slot as $$slot } from "hologram-islands:elements/runtime/bindings/slot";
import { hostSlot as $$hostSlot } from "hologram-islands:elements/runtime/host/slot";
const $$c0 = [1];
import * as prop from "hologram-islands:elements/model/prop-types";
export default {
  props: { title: prop.string({ default: "" }) },
  tag: "holo-frame",
  template: [
    $$c0,
    ($$b, $$v, $$self) => {
      $$documentTitle($$self, $$toText($$v.title));
      $$slot($$b, 0, $$self);
    },
  ],
  contain: $$hostSlot,
};
