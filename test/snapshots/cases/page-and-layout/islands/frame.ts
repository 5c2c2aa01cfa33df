import { component, holo, prop, Runtime } from "hologram-islands";

export default component({
  props: { title: prop.string({ default: "" }) },
  template: holo`
    <html lang="en">
      <head><title>{@title}</title><Runtime /></head>
      <body><slot /></body>
    </html>
  `,
});
