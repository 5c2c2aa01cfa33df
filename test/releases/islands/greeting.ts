import { component, holo, prop } from "hologram-islands";

export default component({
  remoteInit: true,
  props: { times: prop.integer({ default: 1 }) },
  state: { text: "" },
  serverInit: ({ times }, component) => component.putState("text", "hi".repeat(times)),
  template: holo`<p>{@text}</p>`,
});
