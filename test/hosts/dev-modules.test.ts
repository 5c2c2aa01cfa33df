import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { startHolo } from "../support/holo-process.ts";
import { componentSource, writeFiles, writeProject } from "../support/project.ts";
import { hostDocument } from "../support/site.ts";

const counting = (label) =>
  componentSource(
    `<button $click="take">${label} {@taken}</button>`,
    'state: { taken: "" }, actions: { take: async (_params, self) => self.putState("taken", await take()) },',
    'import { take } from "./tickets.ts";',
  );

const TICKETS = `import legacy, { named } from "legacy";
  import * as modern from "modern";
  import data from "./data.json" with { type: "json" };
  let count = 0;
  export async function take() {
    const lazy = await import("modern");
    if (lazy.bump !== (await import("./late.ts")).again.bump) return "twice";
    modern.bump();
    return [++count, lazy.bumps, legacy.default, named, data.word, (await import("./late.ts")).late].join();
  }`;

test("holo dev links shared modules and packages once, as a bundle does", async () => {
  const root = writeProject({
    "package.json": '{ "type": "module" }',
    "node_modules/legacy/package.json": "{}",
    "node_modules/legacy/index.js":
      'exports.__esModule = true; exports.default = "inner"; exports.named = "named";',
    "node_modules/modern/package.json": '{ "type": "module", "main": "index.js" }',
    "node_modules/modern/index.js": "export let bumps = 0; export const bump = () => bumps++;",
    "islands/data.json": '{ "word": "data" }',
    "islands/late.ts": 'export * from "./später.ts";',
    "islands/später.ts": 'export { word as late } from "./latest.ts"; export * as again from "modern";',
    "islands/latest.ts": 'export const word = "late";',
    "islands/tickets.ts": TICKETS,
    "islands/one.ts": counting("one"),
    "islands/two.ts": counting("two"),
    "islands/note.ex": `defmodule App.Note do
      use Hologram.Component
      def template, do: ~HOLO"<p>{Enum.sum([1, 2])}</p>"
    end`,
    "public/index.html": hostDocument("<holo-one></holo-one><holo-two></holo-two><holo-note></holo-note>"),
  });
  const page = await newPage();
  let fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const textOf = (selector) => expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 15_000 });
  async function expectShared(label, isApart) {
    await textOf("holo-two button").toEqual([expect.stringContaining(label)]);
    await textOf("holo-note").toEqual(["3"]);
    await page.click("holo-one button");
    await textOf("holo-one button").toEqual(["one 1,1,inner,named,data,late"]);
    await page.click("holo-two button");
    await textOf("holo-two button").toEqual([`${label} 2,2,inner,named,data,late`]);
    expect(fetched.some((url) => url.includes("/tickets_ts."))).toBe(isApart);
    fetched = [];
  }

  await page.goto((await startHolo(root, ["dev", "--public", "public"])).origin);
  await expectShared("two", true);
  writeFiles(root, { "islands/two.ts": counting("edited") });
  await expectShared("edited", true);
  // A browser cannot link `require`, so this build is an ordinary bundle.
  writeFiles(root, {
    "islands/tickets.ts": TICKETS.replace(" named, data", ' require("legacy").named, data'),
    "islands/two.ts": counting("bundled"),
  });
  await expectShared("bundled", false);
  expect(page.uncaught).toEqual([]);
}, 60_000);
