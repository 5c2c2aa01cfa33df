import { installOperations as $$installOperations } from "hologram-islands:elements/features/effects/index";
import { plainClick as $$plainClick } from "hologram-islands:elements/runtime/events/pointer";
import "hologram-islands:elements/runtime/basics";
import { on as $$on } from "hologram-islands:elements/runtime/events/listener";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { sendCommand as $$sendCommand } from "hologram-islands:elements/runtime/core/commands";
import { initialise as $$initialise } from "hologram-islands:elements/runtime/core/initialise";
$$installOperations();
const $$c0 = ["click", $$plainClick];
const $$c1 = () => ({ action: "add" });
const $$c2 = [["button", [0], {}, 1]];
const clamp = (count: number) => Math.min(count, 10);
export default {
  state: { count: 0 },
  actions: {
    add: (_params, component) => component.putCommand("save", { count: clamp(component.state.count + 1) }),
    saved: ({ count }, component) => component.putState("count", count),
  },
  tag: "holo-counter",
  template: [
    $$c2,
    ($$b, $$v, $$self) => {
      $$on($$b, 0, $$self, $$c0, $$c1);
      $$text($$b, 1, $$v.count);
    },
  ],
  sendCommand: $$sendCommand,
  initialise: $$initialise,
};
