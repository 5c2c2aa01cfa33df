import { component, holo } from "hologram-islands";
import type { Line } from "./line.ts";

/** Holds the cart, and provides it to everything inside. */
export default component({
  state: { lines: [] as Line[] },
  actions: {
    add({ name, price }, component) {
      const before = component.state.lines;
      const lines = before.some((line) => line.name === name)
        ? before.map((line) => (line.name === name ? { ...line, quantity: line.quantity + 1 } : line))
        : [...before, { name, price, quantity: 1 }];
      return component.putState({ lines }).putContext("cart", lines);
    },
    remove({ name }, component) {
      const lines = component.state.lines.filter((line) => line.name !== name);
      return component.putState({ lines }).putContext("cart", lines);
    },
    empty: (_params, component) => component.putState({ lines: [] }).putContext("cart", []),
  },
  template: holo`<slot />`,
});
