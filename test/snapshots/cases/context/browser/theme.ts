import { installContextWriter as $$installContextWriter } from "hologram-islands:elements/features/context/writer";
import "hologram-islands:elements/runtime/basics";
import { slot as $$slot } from "hologram-islands:elements/runtime/bindings/slot";
import { initialise as $$initialise } from "hologram-islands:elements/runtime/core/initialise";
import { hostSlot as $$hostSlot } from "hologram-islands:elements/runtime/host/slot";
$$installContextWriter();
const $$c0 = [1];
export default {
  init: (_props, component) => component.putContext("theme", "dark"),
  tag: "holo-theme",
  template: [
    $$c0,
    ($$b, $$v, $$self) => {
      $$slot($$b, 0, $$self);
    },
  ],
  initialise: $$initialise,
  contain: $$hostSlot,
};
