import { component, holo, prop } from "hologram-islands";

export default component({
  props: { name: prop.string(), url: prop.string(), muted: prop.boolean({ default: false }) },
  template: holo`<a class="greeting {@muted ? "muted" : ""}" href={@url} hidden={!@name}>Hello, {@name}!</a>`,
});
