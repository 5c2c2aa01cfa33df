import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import { build } from "hologram-islands/compiler";
import { createServer } from "hologram-islands/server";
import { beforeEach, expect, test } from "vitest";
import { pageSource } from "../../support/blog.ts";
import { newPage } from "../../support/browser.ts";
import { SECRET } from "../../support/commands.ts";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource, writeFiles } from "../../support/project.ts";
import { expectText, hostDocument, LOADER } from "../../support/site.ts";

const counter = (label) =>
  componentSource(
    `<button $click="add">${label} {@count}</button><form action="/plain" $submit="add"><input type="submit"></form>`,
    'state: { count: 0 }, actions: { add: (_, component) => { bump(); return component.putState("count", total); } },',
    'import { bump, total } from "./shared.ts";',
  );
const { root, out, loadApp } = await buildIslands({
  "shared.ts":
    "if (typeof window === 'object') window.runs = (window.runs ?? 0) + 1; export let total = 0; export const bump = () => total++;",
  "one.ts": counter("one"),
  "two.ts": counter("two"),
  "plain.ts": componentSource("<p>plain</p>"),
  "faulty.ts": componentSource(
    "<p>{fault}</p>",
    "",
    "const fault = (() => { if (typeof window !== 'object') return; window.faults = (window.faults ?? 0) + 1; throw new TypeError('mine'); })();",
  ),
  "first.ts": pageSource("/first", '<h1>First</h1><Link to="/second">next</Link>'),
  "second.ts": pageSource("/second", "<h1>Second</h1>"),
});
const holo = createServer(await loadApp(), { secret: SECRET });
const render = async (tag, attributes = {}) => (await holo.render(tag, {}, { attributes })).html;
const pathOf = (name) => join(out, "client", name);
const readManifest = () => JSON.parse(readFileSync(pathOf("manifest.json"), "utf8"));
const manifest = readManifest();
const fileWith = (text) =>
  Object.keys(manifest.files).find(
    (name) => name.endsWith(".js") && readFileSync(pathOf(name), "utf8").includes(text),
  );

/** The files that the server fails to give. */
let down: RegExp | undefined;
beforeEach(() => {
  down = undefined;
});
const host = express()
  .use("/hologram", (request, response, next) =>
    down?.test(request.path) ? response.set("cache-control", "no-store").sendStatus(503) : next(),
  )
  .use("/hologram", express.static(join(out, "client")));
const origin = await listen(host);

let published = 0;
async function open(body, { head = LOADER, headers = {} } = {}) {
  const path = `/host/${++published}`;
  host.get(path, (_request, response) => response.set(headers).send(hostDocument(body, head)));
  const page = await newPage();
  await page.goto(origin + path);
  return page;
}

const failures = async (page) => (await page.errors()).filter(({ code }) => code === "load_failed").length;
const expectFailure = (page) => expect.poll(() => failures(page)).toBeGreaterThan(0);
const add = (page, html) =>
  page.evaluate((text) => document.body.insertAdjacentHTML("beforeend", text), html);
const comeOnline = (page) => page.evaluate(() => dispatchEvent(new Event("online")));

test.each([
  ["the island's", /holo-one/],
  ["a shared one", new RegExp(fileWith("window.runs"))],
  ["the runtime's", new RegExp(fileWith("data-holo-props"))],
  ["the waiting strategy's", /\/load-/],
  ["hydration's", /hydration-/],
  ["every one", /-/],
])("a chunk that failed is fetched again, and no module runs twice: %s", async (_name, files) => {
  down = files;
  const page = await open(await render("holo-one", { load: "eager" }));
  await expectFailure(page);
  // A second failure is remembered by the browser too.
  await comeOnline(page);
  await expect.poll(() => failures(page)).toBe(2);
  down = undefined;
  await page.click("holo-one button");
  await expectText(page, "holo-one button").toBe("one 1");

  await add(page, "<holo-two></holo-two>");
  await page.click("holo-two button");
  await expectText(page, "holo-two button").toBe("two 2");
  expect(await page.evaluate(() => runs)).toBe(1);
  expect(await failures(page)).toBe(2);
});

test("a new element tries again, and so does coming online", async () => {
  down = /holo-plain/;
  const page = await open('<holo-plain id="old"></holo-plain>');
  await expectFailure(page);
  down = undefined;
  await add(page, '<holo-plain id="new"></holo-plain>');
  await expectText(page, "#new").toBe("plain");
  await comeOnline(page);
  await expectText(page, "#old").toBe("plain");
});

test("a lazy island that is used offline starts once it can, and hears the click and the submit", async () => {
  down = /holo-one/;
  const page = await open(await render("holo-one", { load: "interaction" }));
  await page.evaluate(() => {
    Object.defineProperty(navigator, "onLine", { value: false, configurable: true });
    addEventListener("holo:stale", () => (window.isStale = true));
  });
  await page.click("button");
  await page.click("[type=submit]");
  await expectFailure(page);
  down = undefined;
  // An attempt that is still on its way may fail yet, and would submit the form if the browser were online.
  await expect.poll(() => comeOnline(page).then(() => page.textContent("button"))).toBe("one 2");
  expect(await page.evaluate(() => window.isStale)).toBeUndefined();
});

test("a page's chunk is fetched again by the next click on its link", async () => {
  const page = await open('<holo-page src="/first"></holo-page>');
  await expectText(page, "h1").toBe("First");
  down = /second-/;
  await page.click("text=next");
  await expectFailure(page);
  down = undefined;
  await page.click("text=next");
  await expectText(page, "h1").toBe("Second");
});

test("an embedded page whose first chunk failed starts on coming online", async () => {
  down = /first-/;
  const page = await open('<holo-page src="/first"></holo-page>');
  await expectFailure(page);
  down = undefined;
  await comeOnline(page);
  await expectText(page, "h1").toBe("First");
});

test("a repair whose chunk failed is made on coming online", async () => {
  down = /recovery-/;
  const page = await open("<holo-plain></holo-plain>");
  await page.locator("p").evaluate((node) => node.remove());
  await expectFailure(page);
  down = undefined;
  await comeOnline(page);
  await expectText(page, "holo-plain").toBe("plain");
});

test("a module that throws is not run again", async () => {
  const page = await open("<holo-faulty></holo-faulty>");
  await expectFailure(page);
  await comeOnline(page);
  await expect.poll(page.errors).toMatchObject([{ message: "mine" }, { message: "mine" }]);
  expect(await page.evaluate(() => faults)).toBe(1);
});

test("a shared chunk is fetched again under a policy with a nonce", async () => {
  down = new RegExp(fileWith("window.runs"));
  const page = await open(await render("holo-one"), {
    head: LOADER.replace(">", ' nonce="bm9uY2U">'),
    headers: { "content-security-policy": "script-src 'nonce-bm9uY2U'; require-trusted-types-for 'script'" },
  });
  await expectFailure(page);
  down = undefined;
  await page.click("button");
  await expectText(page, "button").toBe("one 1");
});

test("another attempt keeps to the hashes in an import map", async () => {
  const integrity = Object.fromEntries(
    Object.entries(manifest.files).map(([name, file]) => [`/hologram/${name}`, file.integrity]),
  );
  integrity[`/hologram/${manifest.islands["holo-plain"]}`] = manifest.files["holo.js"].integrity;
  down = /holo-one/;
  const page = await open("<holo-plain></holo-plain><holo-one></holo-one>", {
    head: `<script type="importmap">${JSON.stringify({ integrity })}</script>${LOADER}`,
  });
  await expect.poll(() => failures(page)).toBe(2);
  down = undefined;
  await comeOnline(page);
  await expectText(page, "button").toBe("one 0");
  await expect.poll(() => failures(page)).toBe(3);
  expect(await page.textContent("holo-plain")).toBe("");
});

test("an open tab loads its own build's chunks after two rebuilds, and a week later they go", async () => {
  const page = await open(await render("holo-one", { load: "interaction" }));
  for (const label of ["newer", "newest"]) {
    writeFiles(root, { "islands/one.ts": counter(label) });
    await build({ islands: join(root, "islands"), out });
  }
  await page.click("button");
  await expectText(page, "button").toBe("one 1");

  const oldest = manifest.islands["holo-one"];
  const aged = readManifest();
  aged.retired[oldest] = new Date(Date.now() - 7 * 24 * 60 * 60 * 1000).toISOString();
  writeFileSync(pathOf("manifest.json"), JSON.stringify(aged));
  await build({ islands: join(root, "islands"), out });
  expect([oldest, `${oldest}.map`].filter((name) => existsSync(pathOf(name)))).toEqual([]);
  expect(Object.keys(readManifest().retired).map((name) => existsSync(pathOf(name)))).toEqual([true]);
});
