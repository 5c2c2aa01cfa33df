import { installOperations as $$installOperations } from "hologram-islands:elements/features/effects/index";
import { installContextReader as $$installContextReader } from "hologram-islands:elements/features/context/reader";
import { installQueue as $$installQueue } from "hologram-islands:elements/features/offline/commands";
import { plainClick as $$plainClick } from "hologram-islands:elements/runtime/events/pointer";
import "hologram-islands:elements/runtime/basics";
import { on as $$on } from "hologram-islands:elements/runtime/events/listener";
import { text as $$text } from "hologram-islands:elements/runtime/bindings/text";
import { toText as $$toText } from "hologram-islands:elements/model/text";
import { sendCommand as $$sendCommand } from "hologram-islands:elements/runtime/core/commands";
$$installOperations();
$$installContextReader();
$$installQueue();
const $$c0 = ["click", $$plainClick];
const $$c1 = () => ({ action: "add" });
const $$c2 = [
  ["button", ["Add"], {}, 1],
  ["small", [0], {}, 0],
];
import * as prop from "hologram-islands:elements/model/prop-types";
export default {
  props: { pending: prop.integer({ fromContext: "holo:pending", default: 0 }) },
  actions: {
    add: (_params, component) =>
      component.putCommand({ name: "save", params: { text: "Milk" }, durable: true }),
  },
  tag: "holo-notes",
  template: [
    $$c2,
    ($$b, $$v, $$self) => {
      $$on($$b, 0, $$self, $$c0, $$c1);
      $$text($$b, 1, $$toText($$v.pending) + " unsent");
    },
  ],
  sendCommand: $$sendCommand,
};
