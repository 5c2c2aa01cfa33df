import fc from "fast-check";
import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { clientText } from "../../support/project.ts";
import { startSite } from "../../support/site.ts";
import { caseFiles, revealed } from "../../support/split-cases.ts";

// A value travels from module to module. Each form is given how to reach its two members, and says how to reach them next.

const SECRET = '"TOPSECRET"';
const LABEL = '() => "public"';
const members = (name) => ({ key: `${name}.KEY`, label: `${name}.label` });

/** Each declares `KEY` and `label` from two expressions. `n` keeps names apart. */
const DECLARATIONS = [
  (key, label, n) => [`const k${n} = ${key}, l${n} = ${label};`, { key: `k${n}`, label: `l${n}` }],
  (key, label, n) => [`const o${n} = { KEY: ${key}, /* TOPSECRET */ label: ${label} };`, members(`o${n}`)],
  (key, label, n) => [
    `const o${n} = Object.freeze({ in: { label: ${label}, "KEY": ${key}, } });`,
    members(`o${n}.in`),
  ],
  (key, label, n) => [`const o${n} = { label: ${label} }; o${n}.KEY = ${key};`, members(`o${n}`)],
  (key, label, n) => [
    `const { a: k${n}, b: l${n} } = { a: ${key}, b: ${label} };`,
    { key: `k${n}`, label: `l${n}` },
  ],
  (key, label, n) => [`const [k${n}, l${n}] = [${key}, ${label}];`, { key: `k${n}`, label: `l${n}` }],
  (key, label, n) => [`class C${n} { static KEY = ${key}; static label = ${label}; }`, members(`C${n}`)],
  (key, label, n) => [
    `function k${n}() { return ${key}; } // TOPSECRET\nconst l${n} = ${label};`,
    { key: `k${n}()`, label: `l${n}` },
  ],
  (key, label, n) => [
    `let k${n}, l${n}; k${n} = ${key}; l${n} = ${label};`,
    { key: `k${n}`, label: `l${n}` },
  ],
  (key, label, n, isCommon) =>
    isCommon
      ? [`var k${n} = ${key}; var l${n} = ${label};`, { key: `k${n}`, label: `l${n}` }]
      : [`namespace N${n} { export const KEY = ${key}; export const label = ${label}; }`, members(`N${n}`)],
];

/** Top-level code that touches the secret, and that the browser has no use for. */
const STATEMENTS = [
  () => "",
  ({ key }) => `console.assert(${key}, "set");`,
  ({ key, label }) => `${label}(\`Using \${${key}}\`);`,
  ({ key }) => `if (!process.env.SPLIT_PROPERTY) process.env.SPLIT_PROPERTY = ${key};`,
  (_, n) => `class M${n} { verify() {} } const m${n} = new M${n}(${SECRET}); m${n}.verify();`,
  ({ key }, n) => `const unused${n} = String(${key});`,
  ({ key }) => `try { JSON.stringify({ key: ${key} }); } catch {}`,
  ({ key }) => `for (const letter of ${key}) console.assert(letter);`,
  () => `if (typeof window === "undefined") globalThis.kept = ${SECRET};`,
];

/** `isDefault` says that the members are those of the default export. */
const EXPORTS = [
  { write: ({ key, label }) => `export const KEY = ${key}, label = ${label};` },
  { write: ({ key, label }) => `const a = ${key}; const b = ${label}; export { a as KEY, b as label };` },
  { write: ({ key, label }) => `export const { KEY, label } = { KEY: ${key}, label: ${label} };` },
  { write: ({ key, label }) => `export default { KEY: ${key}, label: ${label} };`, isDefault: true },
  {
    write: ({ key, label }) => `export default class { static KEY = ${key}; static label = ${label}; }`,
    isDefault: true,
  },
  { write: ({ key, label }) => `module.exports = { KEY: ${key}, label: ${label} };`, isCommon: true },
  { write: ({ key, label }) => `exports.KEY = ${key}; module.exports.label = ${label};`, isCommon: true },
  { write: ({ key, label }) => `Object.assign(exports, { KEY: ${key}, label: ${label} });`, isCommon: true },
];

/** A module in between. `inner` is the export that then holds the other's namespace. */
const BARRELS = [
  undefined,
  { write: (from, isDefault) => (isDefault ? `export { default } from ${from};` : `export * from ${from};`) },
  { write: (from, isDefault) => `export { ${isDefault ? "default" : "KEY, label"} } from ${from};` },
  { write: (from) => `export * as inner from ${from};`, inner: ".inner" },
  { write: (from) => `import * as inner from ${from}; export { inner };`, inner: ".inner" },
  { write: (from) => `import * as all from ${from}; export const inner = all;`, inner: ".inner" },
];

/** `way` leads from the namespace to what has the members. */
const IMPORTS = [
  (from, way) => [`import * as h from ${from};`, members(`h${way}`)],
  (from, way) => [
    `import * as h from ${from}; const { KEY: k, label: l } = h${way};`,
    { key: "k", label: "l" },
  ],
  (from, way) => {
    const [, first, ...rest] = way.split(".");
    return first
      ? [`import { ${first} as h } from ${from};`, members(["h", ...rest].join("."))]
      : [`import { KEY as k, label as l } from ${from};`, { key: "k", label: "l" }];
  },
];
const REQUIRES = [
  (from, way) => [`const h = require(${from});`, members(`h${way}`)],
  (from, way) => [`const { KEY: k, label: l } = require(${from})${way};`, { key: "k", label: "l" }],
  (from, way) => ["", members(`require(${from})${way}`)],
];

const index = (list) => fc.nat(list.length - 1);
const layer = fc.record({
  declarations: fc.array(fc.tuple(index(DECLARATIONS), index(STATEMENTS)), { minLength: 1, maxLength: 2 }),
  exported: index(EXPORTS),
  barrel: index(BARRELS),
  imported: index(IMPORTS),
});

function program(layers) {
  const files = {};
  let [head, names] = ["", { key: SECRET, label: LABEL }];
  for (const [depth, { declarations, exported, barrel, imported }] of layers.entries()) {
    const { write, isDefault, isCommon } = EXPORTS[exported];
    const lines = [head];
    for (const [n, [declaration, statement]] of declarations.entries()) {
      const [text, next] = DECLARATIONS[declaration](names.key, names.label, n, isCommon);
      names = next;
      lines.push(text, STATEMENTS[statement](names, n));
    }
    let file = `m${depth}.${isCommon ? "cjs" : "ts"}`;
    files[file] = [...lines, write(names)].join("\n");
    const between = BARRELS[barrel];
    if (between) {
      files[`b${depth}.ts`] = between.write(`"./${file}"`, isDefault);
      file = `b${depth}.ts`;
    }
    const forms = EXPORTS[layers[depth + 1]?.exported]?.isCommon ? REQUIRES : IMPORTS;
    [head, names] = forms[imported](`"./${file}"`, `${between?.inner ?? ""}${isDefault ? ".default" : ""}`);
  }
  return { top: head, shown: `${names.label}()`, server: names.key, files };
}

// Many programs share a build, which is what takes the time.
const batch = fc.array(fc.array(layer, { minLength: 1, maxLength: 3 }), {
  minLength: 1,
  maxLength: 40,
  size: "max",
});

test("a secret behind any imports, exports and statements stays on the server, and both sides work", async () => {
  await fc.assert(
    fc.asyncProperty(batch, fc.boolean(), async (programs, dev) => {
      const cases = programs.map((layers, at) => ({ name: `p${at}`, ...program(layers) }));
      const site = await startSite(Object.assign({}, ...cases.map((each) => caseFiles(each.name, each))), {
        build: { dev },
      });
      const sent = clientText(site.out);
      const page = await newPage();
      await page.goto(site.publish(cases.map(({ name }) => `<x-${name}></x-${name}>`).join("")));
      for (const { name, ...source } of cases) {
        const shown = JSON.stringify(source, null, 2);
        expect(sent.includes(`TOPSECRET_${name}_`), shown).toBe(false);
        await expect.poll(() => page.locator(`x-${name}`).textContent(), { message: shown }).toBe("public");
        expect(await site.render(`x-${name}`), shown).toContain("public");
        expect(revealed(name), shown).toBe(`TOPSECRET_${name}_`);
      }
    }),
    { seed: 13, numRuns: 6, endOnFailure: true },
  );
}, 120_000);
