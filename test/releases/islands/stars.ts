import { component, holo } from "hologram-islands";

export default component({
  shadow: true,
  styles: "button { color: rgb(1, 2, 3) }",
  state: { stars: 0 },
  field: { value: ({ stars }) => stars },
  serverInit: (_props, component) => component.putState("stars", 3),
  actions: { add: (_params, component) => component.putState("stars", component.state.stars + 1) },
  template: holo`<button $click="add">{@stars}</button><slot />`,
});
