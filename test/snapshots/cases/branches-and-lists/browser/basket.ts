import "hologram-islands:elements/runtime/basics";
import { branch as $$branch } from "hologram-islands:elements/runtime/bindings/branch";
import { keyedList as $$keyedList } from "hologram-islands:elements/runtime/bindings/keyed-list";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { list as $$list } from "hologram-islands:elements/runtime/bindings/list";
const $$c0 = [["i", [0], {}, 0]];
const $$c1 = [" ", ["li", [0, 1], {}, 0], " "];
const $$c2 = [" ", ["ul", [" ", 1, " "], {}, 0], " "];
const $$c3 = [" ", ["p", ["Empty"]], " "];
const $$c4 = [1];
export default {
  state: { items: [{ id: 1, name: "Tea", tags: ["green"] }] },
  tag: "holo-basket",
  template: [
    $$c4,
    ($$b, $$v, $$self) => {
      if ($$v.items.length)
        $$branch($$b, 0, $$c2, ($$b) => {
          $$keyedList(
            $$b,
            0,
            $$v.items,
            (item) => item.id,
            $$c1,
            ($$b, item) => {
              $$text($$b, 0, item.name);
              $$list($$b, 1, item.tags, $$c0, ($$b, tag) => {
                $$text($$b, 0, tag);
              });
            },
          );
        });
      else $$branch($$b, 0, $$c3);
    },
  ],
};
