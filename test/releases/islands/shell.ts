import { component, holo, prop, Runtime } from "hologram-islands";

export default component({
  props: { heading: prop.string({ default: "" }) },
  template: holo`
    <html lang="en">
      <head><title>{@heading}</title><link rel="icon" href="data:," /><Runtime /></head>
      <body><main><slot /></main></body>
    </html>
  `,
});
