import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { build } from "../../lib/compiler/index.js";

const root = mkdtempSync(join(tmpdir(), "holo-rebuild-"));
afterAll(() => rmSync(root, { recursive: true }));

const IMPORTS = 'import { component, holo, mixin, page } from "hologram-islands";\n';
const FILES = {
  "card.ts": `${IMPORTS}import Post from "./post.ts"; import { shared } from "./shared.ts"; import * as words from "./words.ts";
    export default component({ mixins: [shared], state: { on: false, to: Post.route } });`,
  "card.holo": "<p>{words.one} {@on && String(@size)}</p>",
  "post.ts": `${IMPORTS}export default page({ route: "/posts", template: holo\`<p>Post</p>\` });`,
  "shared.ts": `${IMPORTS}export const shared = mixin({ state: { size: 1 } });`,
  "words.ts": 'export const one = "first"; export const two = "second";',
};

/** Each of these changes the code of a module whose own text stays the same. */
const EDITS = [
  ["card.holo", "words.one", "words.two"],
  ["post.ts", "/posts", "/articles"],
  ["shared.ts", "state: { size: 1 }", "derived: { size: () => 1 }"],
];

async function outputOf(project, options) {
  const out = join(project, "dist");
  await build({ islands: join(project, "islands"), out, dev: true, ...options });
  const files = ["server/app.mjs", ...readdirSync(join(out, "client")).map((name) => `client/${name}`)];
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(out, file), "utf8")]));
}

test("a rebuild gives what a first build gives", async () => {
  const project = join(root, "edited");
  mkdirSync(join(project, "islands"), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, "islands", name), text);
  await outputOf(project);

  const steps = [];
  for (const [name, from, to] of EDITS) {
    writeFileSync(join(project, "islands", name), FILES[name].replace(from, to));
    const copy = join(root, `copy-${name}`);
    cpSync(join(project, "islands"), join(copy, "islands"), { recursive: true });
    steps.push({ copy, rebuilt: await outputOf(project) });
  }
  const options = { prefix: "shop" };
  steps.push({ copy: steps.at(-1).copy, options, rebuilt: await outputOf(project, options) });
  // In an order in which no folder is built twice in a row.
  for (const index of [3, 0, 1, 2]) {
    const { copy, options, rebuilt } = steps[index];
    expect(rebuilt).toEqual(await outputOf(copy, options));
  }
}, 60_000);
