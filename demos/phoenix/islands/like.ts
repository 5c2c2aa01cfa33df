import { component, holo } from "hologram-islands";

export default component({
  state: { likes: 0 },
  actions: { like: (_params, component) => component.putState("likes", component.state.likes + 1) },
  template: holo`<button type="button" $click="like">Helpful: {@likes}</button>`,
});
