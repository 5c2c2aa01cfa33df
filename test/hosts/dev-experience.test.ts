import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { runHolo, startHolo } from "../support/holo-process.ts";
import { buildIslands, clientText, componentSource, writeFiles, writeProject } from "../support/project.ts";
import { hostDocument } from "../support/site.ts";

const textOf = (page, selector) => expect.poll(() => page.locator(selector).allInnerTexts());
const ADD = 'actions: { add: (_params, self) => self.putState("count", self.state.count + 1) },';

test("the starter works, shows an error as text, and keeps its count once that is mended", async () => {
  const root = writeProject({});
  expect((await runHolo(root, ["init"])).stdout).toContain("npx holo dev --public public");
  const source = readFileSync(join(root, "islands/counter.ts"), "utf8");
  const page = await newPage();
  await page.goto((await startHolo(root, ["dev", "--public", "public"])).origin);
  await page.click("button");
  await textOf(page, "holo-counter p").toEqual(["The server saw 1."]);

  writeFiles(root, { "islands/counter.ts": source.replace("{@count}", "<b>{@cuont}</b>") });
  await textOf(page, "dialog pre").toEqual([expect.stringMatching(/counter\.ts:\d+.*<b>\{@cuont\}<\/b>/s)]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await page.keyboard.press("Escape");
  await textOf(page, "holo-dev-overlay").toEqual([]);

  writeFiles(root, { "islands/counter.ts": source.replace("Count:", "Clicks:") });
  await textOf(page, "button").toEqual(["Clicks: 1"]);
  await page.reload();
  await textOf(page, "button").toEqual(["Clicks: 0"]);
  expect(page.uncaught).toEqual([]);
});

test("a page shows a failed first build, and keeps its state over hydration", async () => {
  const home = (text) => ({
    "islands/home.ts": `import { holo, page } from "hologram-islands";
      export default page({ route: "/", state: { count: 0 }, ${ADD} template: holo\`<button $click="add">${text}</button>\` });`,
  });
  const root = writeProject(home("{@missing}"));
  const dev = await startHolo(root, ["dev"]);
  const page = await newPage();
  await page.goto(dev.origin);
  await textOf(page, "dialog pre").toEqual([expect.stringContaining("missing")]);

  const stream = await fetch(`${dev.origin}/hologram/reload`, {
    headers: { origin: "https://shop.example" },
  });
  let heard = "";
  for await (const chunk of stream.body) {
    heard += Buffer.from(chunk);
    if (heard.endsWith("\n\n")) break;
  }
  expect(heard).toContain("--allowed-origins");
  expect(heard).not.toContain("missing");

  writeFiles(root, home("a {@count}"));
  await page.click("text=a 0");
  await textOf(page, "button").toEqual(["a 1"]);
  writeFiles(root, home("b {@count}{%if @count}!{/if}"));
  await textOf(page, "button").toEqual(["b 1!"]);
});

test("each island and nested component keeps its own state, which inspect() lists", async () => {
  const files = (label, start = 0) => ({
    "islands/inner.ts": componentSource('<i $click="add">{@count}</i>', `state: { count: 0 }, ${ADD}`),
    "islands/outer.ts": componentSource(
      `<b $click="add">${label}{@count}</b><Inner cid="inner" />`,
      `state: { count: ${start} }, ${ADD}`,
      'import Inner from "./inner.ts";',
    ),
  });
  const html =
    '<holo-outer></holo-outer><holo-outer></holo-outer><holo-inner load="interaction"></holo-inner>';
  const root = writeProject({ ...files("a"), "public/index.html": hostDocument(html) });
  const page = await newPage();
  await page.goto((await startHolo(root, ["dev", "--public", "public"])).origin);
  await textOf(page, "b, i").toEqual(["a0", "0", "a0", "0"]);
  for (const selector of ["b >> nth=1", "b >> nth=1", "i >> nth=0"]) await page.click(selector);

  expect(JSON.parse(await page.evaluate(() => JSON.stringify(Hologram.inspect())))).toMatchObject({
    islands: [
      { tag: "holo-outer", state: { count: 0 }, components: [{ cid: "inner", state: { count: 1 } }] },
      { tag: "holo-outer", cid: expect.any(String), started: true, state: { count: 2 } },
      { tag: "holo-inner", started: false },
    ],
    actions: [{ name: "add" }, { name: "add" }, { name: "add", tag: "holo-inner", cid: "inner" }],
  });

  writeFiles(root, files("b"));
  await textOf(page, "b, i").toEqual(["b0", "1", "b2", "0"]);
  writeFiles(root, files("c", 7));
  await textOf(page, "b, i").toEqual(["c7", "1", "c7", "0"]);
});

test("a production build has none of the development tools", async () => {
  const { out } = await buildIslands({ "a.ts": componentSource("<p>a</p>", `state: { count: 0 }, ${ADD}`) });
  expect(clientText(out)).not.toMatch(/holo:reloading|kept-state"|\.development|\.inspect\b/);
});
