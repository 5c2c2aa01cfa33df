export const COUNTER = `import { component, holo, prop } from "hologram-islands";

export default component({
  props: { step: prop.integer({ default: 1 }) },
  state: { count: 0, reply: "" },

  // Actions run in the browser.
  actions: {
    increment(_params, component) {
      const count = component.state.count + component.props.step;
      return component.putState({ count }).putCommand("report", { count });
    },
    answered: ({ reply }, component) => component.putState({ reply }),
  },

  // Commands run on the server. Their params are user input.
  commands: {
    report({ count }, server) {
      if (!Number.isInteger(count)) return server.putStatus(422);
      return server.putAction("answered", { reply: \`The server saw \${count}.\` });
    },
  },

  template: holo\`
    <button $click="increment">Count: {@count}</button>
    <p>{@reply}</p>
  \`,
});
`;

export const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>A first island</title>
    <script src="/hologram/holo.js"></script>
  </head>
  <body>
    <h1>A first island</h1>
    <p>Click, then edit the template in <code>islands/counter.ts</code>. The count stays.</p>
    <holo-counter></holo-counter>
  </body>
</html>
`;

export const PACKAGE = `{
  "private": true,
  "type": "module",
  "scripts": {
    "dev": "holo dev --public public",
    "build": "holo build"
  }
}
`;
