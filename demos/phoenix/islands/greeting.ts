import { component, holo } from "hologram-islands";

export default component({
  state: { text: "" },
  actions: {
    command_failed: (_params, component) => component.putState("text", "The sidecar did not answer."),
  },
  commands: {
    greet: (_params, server) => server.pushState("text", `Hello from Node, ${server.locals.name}.`),
  },
  template: holo`
    <p><button type="button" $click={command: :greet}>Greet me</button> <span role="status">{@text}</span></p>
  `,
});
