import { component, holo } from "hologram-islands";

export default component({
  remoteInit: true,
  middleware: [(server) => server.putStatus(403)],
  serverInit: (_props, component) => component,
  commands: { nothing: (_params, server) => server },
  template: holo`<p>Forbidden</p>`,
});
