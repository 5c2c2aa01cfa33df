import { describe, expect, test } from "vitest";
import { clientText } from "../../support/project.ts";
import { startSite } from "../../support/site.ts";
import { caseFiles, revealed } from "../../support/split-cases.ts";

const LABEL = 'const label = () => "public";';
const KEY = 'const KEY = "TOPSECRET";';
const BOTH = `export ${KEY} export ${LABEL}`;
const MEMBERS = { shown: "h.label()", server: "h.KEY" };
const OBJECT = '{ KEY: "TOPSECRET", /* TOPSECRET */ label: () => "public" }';
const MAILER = "class Mailer { constructor(key) { this.key = key; } verify() {} }";
const LEFT_OUT = "left_out_of_browser";
const SENT = "sent_to_browser";
const common = (text) => ({ top: 'import h from "./h.cjs";', files: { "h.cjs": text }, ...MEMBERS });
const own = (top) => ({ top, ...MEMBERS });
const helper = (text, more = {}) => ({
  top: 'import { label } from "./h.ts";',
  files: { "h.ts": `export ${LABEL}\n${text}` },
  ...more,
});

/** In each, the secret is absent. */
const HIDDEN = {
  "star as": {
    top: 'import { h } from "./i.ts";',
    files: { "i.ts": 'export * as h from "./h.ts";', "h.ts": BOTH },
    ...MEMBERS,
  },
  "namespace passed on": {
    top: 'import h from "./i.ts";',
    files: { "i.ts": 'import * as all from "./h.ts"; const h = all; export default h;', "h.ts": BOTH },
    ...MEMBERS,
  },
  "destructured namespace": {
    top: 'import * as h from "./h.ts"; const { KEY, label } = h;',
    files: { "h.ts": BOTH },
    server: "KEY",
  },
  "dynamic import": {
    top: 'const { label } = await import("./h.ts");',
    files: { "h.ts": BOTH },
    server: '(await import("./h.ts")).KEY',
  },
  "dynamic import with then": {
    top: 'const label = await import("./h.ts").then((h) => h.label);',
    files: { "h.ts": BOTH },
    server: '(await import("./h.ts")).KEY',
  },
  "computed path": {
    top: 'const name = "h"; const { label } = await import("./parts/" + name + ".ts");',
    files: { "parts/h.ts": BOTH },
    server: '(await import("./parts/h.ts")).KEY',
  },
  "default object": {
    top: 'import h from "./h.ts";',
    files: { "h.ts": `${KEY} ${LABEL} export default { KEY, label };` },
    ...MEMBERS,
  },
  "frozen object": own(`const h = Object.freeze(${OBJECT} as const);`),
  "nested object": { top: `const all = { h: ${OBJECT} };`, shown: "all.h.label()", server: "all.h.KEY" },
  spread: own(`const base = ${OBJECT}; const h = { ...base, more: 1 };`),
  "method with this": own('const h = { KEY: "TOPSECRET", word: "public", label() { return this.word; } };'),
  "member added later": own(`const h = { label: () => "public" }; h.KEY = "TOPSECRET";`),
  "object pattern": { top: `const { KEY, label } = ${OBJECT};`, server: "KEY" },
  "array pattern": { top: 'const [KEY, label] = ["TOPSECRET", () => "public"];', server: "KEY" },
  statics: own(
    'class h { static KEY = "TOPSECRET"; static a = "pub"; static b = "lic"; static label() { return this.a + h.b; } }',
  ),
  enum: {
    top: 'enum h { KEY = "TOPSECRET", One = 1, Two, Word = "public" }',
    shown: "h.Two === 2 && h.Word",
    server: "h.KEY",
  },
  "TypeScript namespace": own(
    'namespace h { export const KEY = "TOPSECRET"; const word = "public"; export function label() { return word; } }',
  ),
  JSON: {
    top: 'import h from "./h.json";',
    files: { "h.json": '{ "pay": { "key": "TOPSECRET", "word": "public" } }' },
    shown: "h.pay.word",
    server: "h.pay.key",
  },
  "instance method of a class used for its statics": {
    top: 'class h { static label() { return "public"; } key() { return "TOPSECRET"; } }',
    shown: "h.label()",
    server: "new h().key()",
  },
  "named only in a type": { top: `${KEY} const label = (_?: typeof KEY) => "public";`, server: "KEY" },
  "marked bare import": {
    top: `${LABEL}\n// holo:server\nimport "./h.ts";`,
    files: { "h.ts": 'globalThis.bare = "TOPSECRET";' },
    server: "globalThis.bare",
  },
  "module.exports": common(`"use strict"; ${KEY} ${LABEL} module.exports = { KEY, label };`),
  "exports.x": common(
    'exports.KEY = "TOPSECRET"; exports.word = "public"; module.exports.label = () => exports.word;',
  ),
  "Object.assign": common(`Object.assign(module.exports, ${OBJECT});`),
  "output of tsc": {
    top: 'import { KEY, label } from "./h.cjs";',
    files: {
      "h.cjs": `Object.defineProperty(exports, "__esModule", { value: true }); exports.label = exports.KEY = void 0; exports.KEY = "TOPSECRET"; ${LABEL} exports.label = label;`,
    },
    server: "KEY",
  },
  require: {
    ...common('const { KEY, label } = require("./i.cjs"); module.exports = { KEY, label };'),
    files: {
      "h.cjs": 'module.exports = require("./i.cjs");',
      "i.cjs": 'const { KEY, label } = require("./j.cjs"); module.exports = { KEY, label };',
      "j.cjs": `module.exports = ${OBJECT};`,
    },
  },
  "logged constant": {
    top: `${LABEL} const log = (m) => { console.assert(m); return m; }; const DB = "postgres://TOPSECRET"; log(\`Using \${DB}\`);`,
    shown: "log(label())",
    server: "DB",
    warns: LEFT_OUT,
  },
  "default for the environment": {
    top: `${LABEL} if (!process.env.SPLIT_KEY) process.env.SPLIT_KEY = "TOPSECRET";`,
    server: "process.env.SPLIT_KEY",
  },
  "guarded for the server": {
    top: `${LABEL} let key; if (typeof window === "undefined") key = "TOPSECRET";`,
    server: "key",
  },
  "unused client": helper(`${MAILER} const mailer = new Mailer("TOPSECRET"); mailer.verify();`, {
    warns: LEFT_OUT,
  }),
  "client set up in steps": helper(
    'import { Client } from "pkg"; const c = new Client(); c.verify(); c.key = "TOPSECRET";',
    { warns: LEFT_OUT },
  ),
  "server's client": {
    top: `${LABEL} import { Client } from "pkg"; const client = new Client("TOPSECRET"); client.verify();`,
    server: "client.key",
  },
  "server's package": {
    top: `${LABEL} import { configure, lib } from "pkg"; configure("TOPSECRET");`,
    server: "lib.get()",
  },
  "shared package given a server's constant": {
    top: `${LABEL} ${KEY} import { lib } from "pkg"; lib.get(KEY);`,
    shown: "lib.get()",
    server: "lib.get() + KEY",
    warns: LEFT_OUT,
  },
  "logged through a method": {
    top: `${KEY} const log = { count: 0, info(text) { this.count++; return text; } }; log.info(KEY);`,
    shown: 'log.info("public")',
    server: "KEY",
    warns: LEFT_OUT,
  },
  "global of the host": {
    top: `${LABEL} import "./host.ts"; hostKeys.push("TOPSECRET");`,
    files: { "host.ts": "// holo:server\nglobalThis.hostKeys = [];" },
    server: "hostKeys[0]",
    warns: LEFT_OUT,
  },
  marked: { top: `${LABEL}\n// holo:server\nglobalThis.marked = "TOPSECRET";`, server: "globalThis.marked" },
};

/** The browser needs each of these, or may, so the secret goes there and the build says so. */
const WARNED = {
  "whole namespace": {
    top: 'import * as h from "./h.ts";',
    files: { "h.ts": BOTH },
    shown: "Object.keys(h) && h.label()",
    server: "h.KEY",
  },
  "whole object": { top: `const h = ${OBJECT};`, shown: 'h["lab" + "el"]()', server: "h.KEY" },
  "whole JSON": {
    top: `${LABEL} import h from "./h.json";`,
    files: { "h.json": '{ "KEY": "TOPSECRET" }' },
    shown: "Object.keys(h) && label()",
    server: "h.KEY",
  },
  "static of a class with instances": {
    top: `class H { static KEY = "TOPSECRET"; label() { return "public"; } }`,
    shown: "new H().label()",
    server: "H.KEY",
  },
  "field of an instance": own(
    'class H { constructor(key) { this.KEY = key; } label() { return "public"; } } const h = new H("TOPSECRET");',
  ),
  "made by a call": own(`const make = (given) => given; const h = make(${OBJECT});`),
  "destructured call": {
    top: `const make = () => (${OBJECT}); const { KEY, label } = make();`,
    server: "KEY",
  },
  "result of a shared function": {
    top: `const get = () => (${OBJECT});`,
    shown: "get().label()",
    server: "get().KEY",
  },
  "method of a shared class": {
    top: `${KEY} class H { label() { return "public"; } key() { return KEY; } }`,
    shown: "new H().label()",
    server: "new H().key()",
  },
  UMD: common(
    `(function (factory) { if (typeof module === "object") module.exports = factory(); })(() => (${OBJECT}));`,
  ),
  "member of an exported function": {
    ...common('module.exports = () => "public"; module.exports.KEY = "TOPSECRET";'),
    shown: "h()",
  },
  "put on the window": { top: `${LABEL} ${KEY} window.key = KEY;`, server: "KEY" },
  "put in a shared table": {
    top: `${KEY} const list = ["public"]; list.push(KEY);`,
    shown: "list[0]",
    server: "KEY",
  },
  "element of a list": { top: 'const list = ["TOPSECRET", "public"];', shown: "list[1]", server: "list[0]" },
  "given to a method that may only read it": {
    top: `${KEY} class Log { info(text) { return text; } } const log = new Log(); log.info(KEY);`,
    shown: 'log.info("public")',
  },
  "given to an unknown package": { top: `${LABEL} import { configure } from "pkg"; configure("TOPSECRET");` },
};

/** Each shows "extended" only if its top-level code ran. `only` is for those that the server skips. */
const RUNNING = {
  plugin: { top: 'import { lib, plugin } from "pkg"; lib.use(plugin);', shown: "lib.get()" },
  "plugin of our own": {
    top: 'import { lib } from "pkg"; const mine = { word: "extended" }; lib.use(mine);',
    shown: "lib.get()",
    warns: SENT,
  },
  "package given a constant that the server uses too": {
    top: 'import { lib } from "pkg"; const WORD = "extended"; lib.set(WORD);',
    shown: "lib.get()",
    server: 'WORD && "TOPSECRET"',
    warns: SENT,
  },
  "instance that uses the page": {
    top: 'class Banner { show() { if (typeof document === "object") document.body.dataset.banner = "extended"; } } new Banner().show();',
    shown: "globalThis.document?.body.dataset.banner",
    only: true,
    warns: SENT,
  },
  "bare import": {
    top: 'import "./setup.ts"; import { lib } from "pkg";',
    files: { "setup.ts": 'import { lib } from "pkg"; lib.set("extended");' },
    shown: "lib.get()",
  },
  "bare import of a UMD script": {
    top: 'import "./umd.cjs";',
    files: {
      "umd.cjs":
        '(function (root) { root.umd = "extended"; if (typeof module === "object") module.exports = 1; })(globalThis);',
    },
    shown: "globalThis.umd",
  },
  "through a re-export": {
    top: 'import { lib } from "./i.ts";',
    files: { "i.ts": 'import { lib } from "pkg"; lib.set("extended"); export { lib };' },
    shown: "lib.get()",
  },
  "function of a package": {
    top: 'import { configure, lib, plugin } from "pkg"; configure(plugin.word);',
    shown: "lib.get()",
  },
  "table filled by a function": {
    top: 'const table = {}; function add(word) { table.x = word; } ["extended"].forEach(add);',
    shown: "table.x",
  },
  "table filled from another module": {
    top: 'import { add, table } from "./t.ts"; add("extended");',
    files: {
      "t.ts": 'export const table = new Map(); export const add = (word) => { table.set("x", word); };',
    },
    shown: 'table.get("x")',
  },
  "table filled by its method": {
    top: 'const registry = { items: [], add(item) { this.items.push(item); } }; registry.add("extended");',
    shown: "registry.items[0]",
  },
  "table filled through an alias": {
    top: 'const all = { items: [] }; const items = all.items; items.push("extended");',
    shown: "all.items[0]",
  },
  "Object.assign": {
    top: 'const table = {}; const more = { x: "extended" }; Object.assign(table, more);',
    shown: "table.x",
  },
  "rows changed in a loop": {
    top: "const rows = [{}]; for (const row of rows) row.x = 'extended';",
    shown: "rows[0].x",
    warns: SENT,
  },
  "borrowed method": {
    top: 'function get() { return this.word; } const h = { word: "extended", get };',
    shown: "h.get()",
  },
  "variable assigned later": { top: 'let word; try { word = "extended"; } catch {}', shown: "word" },
  window: { top: 'window.word = "extended";', shown: "globalThis.word", only: true },
  "custom element": {
    top: 'class Own extends HTMLElement { static word = "extended"; } customElements.define("my-own", Own);',
    shown: 'globalThis.customElements?.get("my-own").word',
    only: true,
  },
  "function that uses the page": {
    top: 'function start() { document.body.dataset.word = "extended"; } start();',
    shown: "globalThis.document?.body.dataset.word",
    only: true,
  },
  "global of the page": {
    top: 'addEventListener("x", () => {}), (top.other = "extended");',
    shown: "globalThis.other",
    only: true,
  },
  guarded: {
    top: 'if (typeof window !== "undefined") globalThis.guarded = "extended";',
    shown: "globalThis.guarded",
    only: true,
  },
  globalThis: { top: 'globalThis.plain = "extended";', shown: "globalThis.plain", warns: SENT },
  marked: {
    top: 'const word = "extended";\n// holo:both\nglobalThis.both = word;',
    shown: "globalThis.both",
  },
};

describe.each([
  ["a secret stays out", HIDDEN, "public"],
  ["a secret that cannot be left out is warned of", WARNED, "public"],
  ["top-level code keeps running", RUNNING, "extended"],
])("%s", async (_, table, word) => {
  const cases = Object.entries(table).map(([title, given], index) => ({
    title,
    name: `c${index}`,
    ...given,
  }));
  const files = Object.assign({}, ...cases.map((each) => caseFiles(each.name, each)));
  const site = await startSite(files);
  const sent = clientText(site.out);

  test.each(cases)("$title", async ({ name, server, only, warns = table === WARNED ? SENT : undefined }) => {
    const warnings = site.result.warnings.filter((text) => text.includes(`/${name}/`));
    const codes = warnings.map((text) => /\.\w+:\d+(?::\d+)?: warning (\w+): .+\n.+/.exec(text)?.[1]);
    expect([...new Set(codes)]).toEqual(warns ? [warns] : []);
    expect(sent.includes(`TOPSECRET_${name}_`)).toBe(table === WARNED);
    const html = await site.render(`x-${name}`);
    if (!only) expect(html).toContain(word);
    if (server) expect(revealed(name)).toContain(`TOPSECRET_${name}_`);
  });

  test("and the browser draws each island", async () => {
    const page = await site.open(cases.map(({ name }) => `<x-${name} class="case"></x-${name}>`).join(""));
    const texts = await page.locator(".case").allTextContents();
    expect(cases.map(({ title }, index) => [title, texts[index]])).toEqual(
      cases.map(({ title }) => [title, word]),
    );
    expect(page.uncaught).toEqual([]);
  });
});
