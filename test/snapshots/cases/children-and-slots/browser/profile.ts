import "hologram-islands:elements/runtime/basics";
import { child as $$child } from "hologram-islands:elements/runtime/bindings/child";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
const $$c0 = [["p", [0], {}, 0]];
const $$c1 = [1];
import Card from "./card.ts";
export default {
  state: { name: "Ann" },
  tag: "holo-profile",
  template: [
    $$c1,
    ($$b, $$v, $$self) => {
      $$child($$b, 0, $$self, Card, { title: "Profile" }, [
        $$c0,
        ($$b) => {
          $$text($$b, 0, $$v.name);
        },
      ]);
    },
  ],
};
