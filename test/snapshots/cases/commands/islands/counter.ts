import { readFile, writeFile } from "node:fs/promises";
import { component, holo } from "hologram-islands";

const FILE = "count.txt";
const clamp = (count: number) => Math.min(count, 10);

export default component({
  state: { count: 0 },
  serverInit: async (_props, component) => component.putState("count", Number(await readFile(FILE, "utf8"))),
  actions: {
    add: (_params, component) => component.putCommand("save", { count: clamp(component.state.count + 1) }),
    saved: ({ count }, component) => component.putState("count", count),
  },
  commands: {
    async save(params, server) {
      const count = clamp(Number(params.count));
      await writeFile(FILE, String(count));
      return server.putAction("saved", { count });
    },
  },
  template: holo`<button $click="add">{@count}</button>`,
});
