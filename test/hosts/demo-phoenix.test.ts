import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { SECRET } from "../support/commands.ts";
import { buildDemo } from "../support/demo.ts";

// With no Phoenix here, the sidecar is asked for what the controller's template names.
test("the Phoenix demo's counter is prerendered with the saved count", async () => {
  const { root } = await buildDemo("phoenix");
  const template = readFileSync(join(root, "lib/demo/page_html.ex"), "utf8");
  const [, tag, prop] = /tag="([\w-]+)" props=\{%\{(\w+): @count\}\} prerender=\{@conn\}/.exec(template);
  const { default: app } = await import(pathToFileURL(join(root, "dist/server/app.mjs")).href);
  const { html } = await createServer(app, { secret: SECRET }).render(tag, { [prop]: 42 });
  expect(html).toContain("<output>42</output>");
});
