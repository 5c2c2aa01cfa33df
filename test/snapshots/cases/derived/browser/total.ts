import { derive as $$derive } from "hologram-islands:elements/model/derived";
import "hologram-islands:elements/runtime/basics";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { memo as $$memo } from "hologram-islands:elements/runtime/bindings/memo";
const $$c0 = [["output", [0], {}, 0]];
export default {
  state: { prices: [2, 3] },
  derived: { total: ({ prices }) => prices.reduce((sum, price) => sum + price, 0) },
  derive: $$derive,
  tag: "holo-total",
  template: [
    $$c0,
    ($$b, $$v, $$self) => {
      $$text(
        $$b,
        0,
        $$memo($$b, 1, [$$v["total"]], () => $$v.total.toFixed(2)),
      );
    },
  ],
};
