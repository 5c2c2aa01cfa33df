import { globalEvent as $$globalEvent } from "hologram-islands:elements/runtime/events/global";
import { keyFilter as $$keyFilter } from "hologram-islands:elements/runtime/events/keyboard";
import { keyData as $$keyData } from "hologram-islands:elements/runtime/events/keyboard";
import { plainClick as $$plainClick } from "hologram-islands:elements/runtime/events/pointer";
import { stopPropagation as $$stopPropagation } from "hologram-islands:elements/runtime/events/native";
import { pointerData as $$pointerData } from "hologram-islands:elements/runtime/events/pointer";
import { throttle as $$throttle } from "hologram-islands:elements/runtime/events/timing";
import "hologram-islands:elements/runtime/basics";
import { onSource as $$onSource } from "hologram-islands:elements/runtime/events/source";
import { on as $$on } from "hologram-islands:elements/runtime/events/listener";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
const $$c0 = [$$globalEvent(window, "keydown"), $$keyFilter("escape", []), $$keyData];
const $$c1 = () => ({ action: "reset" });
const $$c2 = ["click", $$plainClick, $$stopPropagation];
const $$c3 = () => ({ action: "add", params: { by: 2 } });
const $$c4 = ["pointermove", $$pointerData, $$throttle(50)];
const $$c5 = () => ({ action: "track" });
const $$c6 = [["!", [""], {}, 1], " ", ["button", [0], {}, 2]];
export default {
  state: { count: 0, x: 0 },
  actions: {
    add: ({ by }, component) => component.putState("count", component.state.count + by),
    reset: (_params, component) => component.putState("count", 0),
    track: ({ event }, component) => component.putState("x", event.client_x),
  },
  tag: "holo-stepper",
  template: [
    $$c6,
    ($$b, $$v, $$self) => {
      $$onSource($$b, 0, $$self, $$c0, $$c1);
      $$on($$b, 1, $$self, $$c2, $$c3);
      $$on($$b, 2, $$self, $$c4, $$c5);
      $$text($$b, 3, $$v.count);
    },
  ],
};
