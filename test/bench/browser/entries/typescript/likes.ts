import { component, holo, prop } from "hologram-islands";

export default component({
  props: { start: prop.integer({ default: 0 }) },
  state: ({ start }) => ({ count: start }),
  actions: { like: (_params, component) => component.putState("count", component.state.count + 1) },
  template: holo`<button $click="like">Likes: {@count}</button>`,
});
