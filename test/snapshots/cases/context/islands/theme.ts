import { component, holo } from "hologram-islands";

export default component({
  init: (_props, component) => component.putContext("theme", "dark"),
  template: holo`<slot />`,
});
