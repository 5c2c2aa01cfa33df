import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { build, esbuildPlugin } from "hologram-islands/compiler";
import hologram from "hologram-islands/vite";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { IncrementalBuilder } from "../../../lib/compiler/bundle/incremental/builder.js";
import { runHolo, startHolo } from "../../support/holo-process.ts";
import {
  buildFailure,
  buildIslands,
  clientText,
  componentSource,
  repository,
  writeFiles,
  writeProject,
} from "../../support/project.ts";

const elixir = (body) => `defmodule Shop.Widget do
  use Hologram.Component
  use Hologram.JS
  def template, do: ~HOLO"""
  <button $click="go">Go</button>
  """
${body}
end`;

describe("a warning is shown, with its place and remedy and without the secret, by", () => {
  const project = () =>
    writeProject({
      "islands/a.ts": componentSource("{price}", "", 'import { price } from "./shop.ts";'),
      "islands/shop.ts":
        'export const price = 1;\nconst mailer = { key: "TOPSECRET", verify() { return this.key; } };\nmailer.verify();',
      "app.js": 'import "hologram-islands/islands";',
      "index.html": '<script type="module" src="/app.js"></script>',
    });
  const expectWarning = (text) => {
    expect(text).toMatch(/shop\.ts:3:1: warning left_out_of_browser: .*\n.*holo:server/);
    expect(text).not.toContain("TOPSECRET");
  };
  const viteOptions = (warnings) => ({
    root: project(),
    configFile: false as const,
    plugins: [hologram()],
    customLogger: { ...vite.createLogger("silent"), warn: (text) => warnings.push(text) },
  });

  test.each(["build", "check"])("holo %s", async (command) => {
    const { status, stderr } = await runHolo(project(), [command]);
    expectWarning(stderr);
    expect(status).toBe(0);
  });

  test("holo dev", async () => {
    const holo = await startHolo(project(), ["dev"]);
    await expect.poll(() => holo.stderr).toContain("holo:server");
    expectWarning(holo.stderr);
  });

  test("esbuild", async () => {
    const { warnings } = await esbuild.build({
      absWorkingDir: project(),
      entryPoints: ["app.js"],
      bundle: true,
      outdir: "public",
      logLevel: "silent",
      plugins: [esbuildPlugin()],
    });
    expectWarning(warnings.map(({ text }) => text).join());
  });

  test("Vite's build", async () => {
    const warnings = [];
    await vite.build(viteOptions(warnings));
    expectWarning(warnings.join());
  });

  test("Vite's dev server", async () => {
    const warnings = [];
    const server = await vite.createServer({
      ...viteOptions(warnings),
      server: { middlewareMode: true, ws: false },
    });
    await server.close();
    expectWarning(warnings.join());
  });
});

test("holo dev sends the members that the browser reads after each edit, and no others", async () => {
  const source = (member) =>
    componentSource(
      `{data.${member}}{words.${member}}`,
      "commands: { go: (_, s) => s.putAction(data.key + words.key) },",
      'import data from "./data.json"; import words from "./words.ts";',
    );
  const root = writeProject({
    "islands/data.json": '{ "one": "JSON-ONE", "two": "JSON-TWO", "key": "TOPSECRET" }',
    "islands/words.ts": 'export default { one: "WORD-ONE", two: "WORD-TWO", key: "TOPSECRET" };',
  });
  const builder = new IncrementalBuilder(join(root, "islands"));
  onTestFinished(() => builder.close());
  for (const member of ["one", "two", "one"]) {
    writeFiles(root, { "islands/a.ts": source(member) });
    const { client, warnings } = await builder.build(join(root, "out", member));
    const sent = [...client.files.values()].join();
    const upper = member.toUpperCase();
    expect(new Set(sent.match(/TOPSECRET|(JSON|WORD)-(ONE|TWO)/g))).toEqual(
      new Set([`JSON-${upper}`, `WORD-${upper}`]),
    );
    expect(warnings).toEqual([]);
  }
});

describe("a linked workspace package", () => {
  async function buildWith(manifest, files) {
    const root = writeProject({
      "islands/a.ts": componentSource(
        "{label}",
        "commands: { go: (_, s) => s.putAction(KEY) },",
        'import { KEY, label } from "shared";',
      ),
      "packages/shared/package.json": JSON.stringify({ type: "module", ...manifest }),
      "packages/shared/keys.js": 'export const KEY = "TOPSECRET", label = "public";',
      ...files,
    });
    mkdirSync(join(root, "node_modules"));
    symlinkSync(join(root, "packages/shared"), join(root, "node_modules/shared"), "junction");
    const { warnings } = await build({ islands: join(root, "islands"), out: join(root, "dist") });
    return { warnings, sent: clientText(join(root, "dist")) };
  }

  test.each([
    [{ main: "keys.js" }],
    [{ main: "other.js", module: "keys.js" }],
    [{ exports: { browser: "./keys.js", default: "./other.js" } }],
  ])("with %j is split", async (manifest) => {
    const { sent, warnings } = await buildWith(manifest, {
      "packages/shared/other.js": 'export * from "./keys.js";',
    });
    expect(sent).toContain("public");
    expect(sent).not.toContain("TOPSECRET");
    expect(warnings).toEqual([]);
  });

  test("whose browser file the compiler does not read is warned of", async () => {
    const { sent, warnings } = await buildWith(
      { exports: { browser: "./all.js", node: "./all.js", default: "./keys.js" } },
      { "packages/shared/all.js": 'export const KEY = "TOPSECRET", label = "public";' },
    );
    expect(sent).toContain("TOPSECRET");
    expect(warnings.join()).toMatch(/all\.js:1: warning sent_to_browser/);
  });
});

test("browser code that reaches a declaration marked for the server fails the build", async () => {
  const { message } = await buildFailure({
    "a.ts": componentSource("{label()}", "", '// holo:server\nconst KEY = "k";\nconst label = () => KEY;'),
  });
  expect(message).toMatch(/a\.ts:4:7: error server_only.*a\.ts:6\s+-> \S*a\.ts:5\s+-> \S*a\.ts:4/s);
});

const IMPORTING = {
  "widget.ex": elixir(`  js_import :format, from: "./money.mjs"
  @unit "EUR"
  def action(:go, _params, component), do: put_state(component, :a, price())
  def command(:save, _params, server), do: put_session(server, "k", hidden())
  defp price, do: JS.call(:format, [@unit])
  defp hidden, do: "TOPSECRET"`),
  "money.mjs":
    'export const KEY = "TOPSECRET";\nexport const format = (unit) => unit + "formatted";\nwindow.moneyLoaded = true;',
};

test("a file that Elixir imports is split like any other", async () => {
  const { out, result } = await buildIslands(IMPORTING);
  expect(clientText(out)).toMatch(/formatted.*moneyLoaded/s);
  expect(clientText(out)).not.toContain("TOPSECRET");
  expect(result.warnings).toEqual([]);
});

test("an Elixir function for the server that a computed call brings to the browser is warned of", async () => {
  const { out, result } = await buildIslands({
    "widget.ex":
      elixir(`  def action(:go, params, component), do: put_state(component, :a, params.source.key())
  def command(:save, _params, server), do: put_session(server, "k", Enum.map([Shop.Keys], & &1.key()))`),
    "keys.ex": 'defmodule Shop.Keys do\n  def key, do: "TOPSECRET"\nend',
  });
  expect(clientText(out)).toContain("TOPSECRET");
  expect(result.warnings.join()).toMatch(/keys\.ex:2:3: warning sent_to_browser: .*Shop\.Keys\.key\/0/);
});

test("holo build --explain lists what the browser gets of both languages, and by which chain", async () => {
  const root = writeProject({});
  writeFiles(join(root, "islands"), {
    ...IMPORTING,
    "a.ts": componentSource(
      "{label()} {data.title}",
      "commands: { go: (_, s) => s.putAction(KEY) },",
      'import { KEY, label } from "./h.ts"; import data from "./data.json";',
    ),
    "h.ts":
      'export const KEY = "k";\nconst words = { yes: "Yes", no: "No" };\nexport const label = () => words.yes;',
    "data.json": '{ "title": "Shop", "other": 1 }',
  });
  const { stdout } = await runHolo(root, ["build", "--explain"]);
  expect(stdout.replaceAll("\\", "/").split("\nBuilt")[0]).toMatchInlineSnapshot(`
    "Your source in the browser:

    islands/a.ts
         4  <holo-a>

    islands/data.json
         1  { title }
              from <holo-a> (islands/a.ts:4) -> import "./data.json" (islands/a.ts:3)

    islands/h.ts
         2  words { yes }
              from <holo-a> (islands/a.ts:4) -> import "./h.ts" (islands/a.ts:3) -> label (islands/h.ts:3)
         3  label
              from <holo-a> (islands/a.ts:4) -> import "./h.ts" (islands/a.ts:3)

    islands/money.mjs
         2  format
              from Shop.Widget.action/3 (:go) (islands/widget.ex:9) -> Shop.Widget.price/0 (islands/widget.ex:11) -> js_import "./money.mjs" (islands/widget.ex:7)
         3  window.moneyLoaded = true;
              from Shop.Widget.action/3 (:go) (islands/widget.ex:9) -> Shop.Widget.price/0 (islands/widget.ex:11) -> js_import "./money.mjs" (islands/widget.ex:7)

    islands/widget.ex
         8  @unit in Shop.Widget
              from Shop.Widget.action/3 (:go) (islands/widget.ex:9) -> Shop.Widget.price/0 (islands/widget.ex:11)
         9  Shop.Widget.action/3 (:go)
        11  Shop.Widget.price/0
              from Shop.Widget.action/3 (:go) (islands/widget.ex:9)
    "
  `);
});

test.each([
  "express",
  "fragments",
  "microfrontends/cart",
  "microfrontends/catalog",
  "phoenix",
  "rails",
  "static",
])("the split has no doubt about the %s demo", async (demo) => {
  const { warnings } = await build({
    islands: join(repository, "demos", demo, "islands"),
    out: writeProject({}),
  });
  expect(warnings.filter((text) => !text.includes("needs the BEAM"))).toEqual([]);
});
