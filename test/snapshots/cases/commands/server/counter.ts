import { register as $$register } from "hologram-islands:elements/model/registry";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
import { readFile } from "node:fs/promises";
import { writeFile } from "node:fs/promises";
const FILE = "count.txt";
const clamp = (count: number) => Math.min(count, 10);
export default $$register({
  state: { count: 0 },
  serverInit: async (_props, component) => component.putState("count", Number(await readFile(FILE, "utf8"))),
  commands: {
    async save(params, server) {
      const count = clamp(Number(params.count));
      await writeFile(FILE, String(count));
      return server.putAction("saved", { count });
    },
  },
  tag: "holo-counter",
  template: ($$scope, $$v, $$self) => "<button>" + $$escapeHtml($$v.count) + "</button>",
});
