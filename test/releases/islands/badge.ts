import { component, holo, prop } from "hologram-islands";

export default component({
  props: { theme: prop.string({ fromContext: "theme", default: "none" }) },
  state: { count: 0 },
  serverInit: (_props, component) => component.putState("count", 20),
  actions: { add: (_params, component) => component.putState("count", component.state.count + 1) },
  template: holo`<button class="badge" $click="add">{@theme} {@count}</button>`,
});
