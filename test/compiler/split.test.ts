import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { createServer } from "hologram-islands/server";
import { describe, expect, test } from "vitest";
import { buildFailure, buildIslands, clientText, componentSource } from "../support/project.ts";

const render = async (built, tag = "holo-a") =>
  (await createServer(await built.loadApp(), { secret: "x".repeat(32) }).render(tag, {})).html;

describe.each([false, true])("server code stays on the server (dev: %s)", (dev) => {
  test("with all that only it uses, in any module", async () => {
    const built = await buildIslands(
      {
        "a.ts": `
          import { component, holo } from "hologram-islands";
          import { readFileSync } from "node:fs";
          import { db } from "./db.server.ts";
          import { label, SECRET_client, type SECRET_Row } from "./barrel.ts";
          import * as shared from "./shared.ts";
          import { SECRET_json, open } from "./settings.json";
          // SECRET_comment about the key
          const SECRET_key = "SECRET_1", visible = "shown", SECRET_last = sign("SECRET_2"); // SECRET_trailing
          interface SECRET_Shape { SECRET_field: string }
          function sign(text) { return text + readFileSync.name + "SECRET_3"; }
          class SECRET_Store { static id = "SECRET_4"; }
          export const SECRET_guard = (server) => server.putStash("k", "SECRET_5");
          db.connect("SECRET_6", visible);
          setTimeout(() => SECRET_Store.id, 0);
          export default component({
            state: { text: "" },
            /* SECRET_note */
            middleware: [SECRET_guard],
            serverInit: (_, c) => c.putState("text", [SECRET_key, SECRET_last, SECRET_client.key, shared.SECRET_named, SECRET_json].join()),
            actions: { shadow: ({ sign }, c) => c.putState("text", sign) },
            commands: { async SECRET_save(_, server) { await import("./lazy.server.ts"); return server.putAction(db.name + SECRET_Store.id); } },
            template: holo\`{visible} {label()} {shared.label()} {open} {@text}\`,
          });`,
        "barrel.ts": 'export * from "./shared.ts"; export { db as SECRET_db } from "./db.server.ts";',
        "shared.ts": `
          import { createHash } from "node:crypto";
          export const label = () => "public";
          export const SECRET_client = { key: createHash("md5") && "SECRET_7" };
          export const SECRET_named = "SECRET_8", SECRET_unused = String("SECRET_9");
          export type SECRET_Row = {};`,
        "settings.json": '{ "SECRET_json": "SECRET_10", "open": "open" }',
        "db.server.ts": 'export const db = { name: "SECRET_11", connect() {} };',
        "lazy.server.ts": 'export default "SECRET_12";',
      },
      { dev },
    );
    expect(clientText(built.out).match(/.{0,20}SECRET_\w*/g)).toBe(null);
    expect(await render(built)).toContain(
      "shown public public open SECRET_1,SECRET_2readFileSyncSECRET_3,SECRET_7,SECRET_8,SECRET_10",
    );
  });
});

test("the client's files name no path of the machine that built them", async () => {
  const built = await buildIslands({ "a.ts": componentSource("a") });
  expect(clientText(built.out)).not.toContain(process.cwd());
});

test.each([
  ["an action", "a", "actions: { go: (_, c) => c.putState('x', helper()) },"],
  ["a template", "{helper()}", ""],
  ["init", "a", "init: (_, c) => c.putState('x', helper()),"],
])("a server file that %s reaches fails the build with the import chain", async (_, template, options) => {
  const { message } = await buildFailure({
    "a.ts": componentSource(template, options, 'import { helper } from "./lib/helper.ts";'),
    "lib/helper.ts": 'import { db } from "./db.server.ts";\nexport const helper = () => db;',
    "lib/db.server.ts": "export const db = 1;",
  });
  expect(message).toMatch(/helper\.ts:1:20: error server_only/);
  expect(message).toMatch(/islands\/a\.ts\n\s+-> \S*helper\.ts\n\s+-> \S*db\.server\.ts/);
});

test.each([
  ['import fs from "node:fs"; const use = () => fs;', "node:fs"],
  ['import { join as use } from "path";', "path"],
  ['const use = () => import("node:os");', "node:os"],
  ['import use from "needs-fs";', "fs"],
])("a Node built-in fails the build: %s", async (preamble, name) => {
  const { message } = await buildFailure({
    "a.ts": componentSource("{use()}", "", preamble),
    "../node_modules/needs-fs/package.json": "{}",
    "../node_modules/needs-fs/index.js": 'module.exports = require("fs").readFileSync;',
  });
  expect(message).toContain(`Browser code reaches the Node built-in ${name}`);
  expect(message).toContain(`-> ${name}`);
});

test("libraries that need a window, used only in the browser, do not break the server", async () => {
  const built = await buildIslands({
    "a.ts": componentSource(
      "<p $click={:go, n: fromBinding}>{caption}</p>",
      "init: (_, c) => c.putState('x', draw()), actions: { go: (_, c) => c.putState('x', chart) },",
      `import chart, { plugin } from "windowed"; import "windowed"; import { fromBinding } from "./local.ts";
       import { caption, draw } from "./mixed.ts";
       chart.register(plugin); window.ready = true;`,
    ),
    "mixed.ts":
      'import chart from "windowed"; export const caption = "fine"; export const draw = () => chart;',
    "local.ts": "export const fromBinding = window.innerWidth;",
    "../node_modules/windowed/package.json": '{ "type": "module", "main": "index.js" }',
    "../node_modules/windowed/index.js":
      "export const plugin = window.name; export default { register() {} };",
  });
  expect(await render(built)).toContain("<p>fine</p>");
  expect(clientText(built.out)).toContain("window.ready");
});

test("statements that fill a shared table run on both sides", async () => {
  const built = await buildIslands({
    "a.ts": componentSource(
      "{LABELS.open}{ORDER.join()}",
      "commands: { check: ({ s }, server) => server.putAction(STATUSES.includes(s) ? 'yes' : 'no') },",
      `const STATUSES = ["open"], LABELS = {}, ORDER = [];
       for (const status of STATUSES) LABELS[status] = "filled-by-loop";
       STATUSES.forEach(() => ORDER.push("filled-by-callback"));`,
    ),
  });
  expect(await render(built)).toContain("filled-by-loopfilled-by-callback");
  const code = readFileSync(join(built.out, "client", built.result.islands[0].file), "utf8");
  expect(code).toMatch(/filled-by-loop.*filled-by-callback/s);
});

test.each([
  ["export default component({ ...options });", "opaque_definition"],
  ["export default component(options);", "opaque_definition"],
  ["const define = component; export default define({});", "opaque_definition"],
  ["export const make = () => component({});", "opaque_definition"],
  ["export default component({ comands: {} });", "Did you mean commands?"],
])("a definition that could hide server code is refused: %s", async (code, expected) => {
  const { message } = await buildFailure({
    "a.ts": `import { component } from "hologram-islands"; const options = {};\n${code}`,
  });
  expect(message).toContain(expected);
});

test.each([
  [
    "a.holo",
    3,
    12,
    {
      "a.ts": 'import { component } from "hologram-islands"; export default component({ state: { n: 1 } });',
      "a.holo": "<p>\n  one\n  <b>{@n.x.landmark}</b>\n</p>",
    },
  ],
  ["a.ts", 7, 12, { "a.ts": componentSource("<p>\n  <b>{@n.x.landmark}</b></p>", "state: { n: 1 },") }],
])("the source map leads back to the template in %s", async (source, line, column, files) => {
  const { out } = await buildIslands(files);
  const chunk = join(
    out,
    "client",
    readdirSync(join(out, "client")).find((name) => /^holo-a-.*js$/.test(name)),
  );
  const map = new TraceMap(readFileSync(`${chunk}.map`, "utf8"));
  const found = originalPositionFor(map, {
    line: 1,
    column: readFileSync(chunk, "utf8").indexOf("landmark"),
  });
  expect(found).toMatchObject({ source: `../islands/${source}`, line, column: column - 1 });
  expect(map.sourcesContent[map.sources.indexOf(found.source)].split("\n")[line - 1]).toContain(
    "{@n.x.landmark}",
  );
});

test("JavaScript modules, CommonJS ones too, work beside TypeScript", async () => {
  const built = await buildIslands({
    "a.js": componentSource(
      "{twice(2)} {thrice(2)}",
      "",
      'import { twice } from "./b.mjs"; import thrice from "./c.cjs";',
    ),
    "b.mjs": "export function twice(n) { return n * 2; }",
    "c.cjs": "const by = 3; module.exports = function (n) { return n * by; };",
  });
  expect(await render(built)).toContain("4 6");
});
