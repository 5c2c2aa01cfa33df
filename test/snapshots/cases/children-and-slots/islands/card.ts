import { component, holo, prop } from "hologram-islands";

export default component({
  props: { title: prop.string() },
  template: holo`<section><h2>{@title}</h2><slot /></section>`,
});
