import { component, holo, prop } from "hologram-islands";

export default component({
  props: { times: prop.integer({ required: true }) },
  state: { text: "" },
  remoteInit: true,
  serverInit: ({ times }, component) => component.putState("text", "hi".repeat(Math.min(times, 10))),
  template: holo`<p>{@text}</p>`,
});
