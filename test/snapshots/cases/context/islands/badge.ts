import { component, holo, prop } from "hologram-islands";

export default component({
  props: { theme: prop.string({ fromContext: "theme", default: "light" }) },
  template: holo`<span class={@theme}>New</span>`,
});
