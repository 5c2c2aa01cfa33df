import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { componentSource } from "../support/project.ts";
import {
  connected,
  disconnect,
  island,
  link,
  open,
  problems,
  scriptLiveViews,
} from "../support/scripted-live-view.ts";
import { expectText, startSite } from "../support/site.ts";

const NAMES = ["kept", "fresh", "idle", "seen", "lazy", "patched"];
const site = await startSite({
  ...Object.fromEntries(NAMES.map((name) => [`${name}.ts`, componentSource(`<p>${name}</p><slot />`)])),
  "shaded.ts": componentSource("<p>shaded</p>", "shadow: true,"),
  "beam.ex": `defmodule App.Beam do\n use Hologram.Component\n def init(_, c, _), do: put_state(c, text: "")\n end`,
  "beam.holo": "<p>{@text}</p>",
});
const script = await scriptLiveViews(site);

const bare = (name, id = name, options = {}) => island(id, `holo-${name}`, {}, options);
const prerendered = (name) =>
  site.render(
    `holo-${name}`,
    {},
    { attributes: { id: name, "phx-hook": "HologramIsland", "phx-update": "ignore", load: "interaction" } },
  );
const snapshot = { v: 1, props: {}, seeds: [{ tag: "holo-beam", state: { text: "beam" } }] };
const fromBeam = bare("beam", "beam", {
  children: `<script type="application/json" data-holo>${JSON.stringify(snapshot)}</script>`,
});

/** Gives a function that lists the islands that have been empty in any frame. */
async function watchFrames(page) {
  await page.evaluate(() => {
    window.blank = new Set();
    const probe = document.body.appendChild(document.createElement("hr"));
    // A resize observer runs after every frame callback, just before the paint.
    new ResizeObserver(() => {
      for (const island of document.querySelectorAll("[phx-hook]"))
        if (!(island.shadowRoot ?? island).querySelector("p")) blank.add(island.id);
      requestAnimationFrame(() => {
        probe.style.width = probe.style.width ? "" : "1px";
      });
    }).observe(probe);
  });
  return () =>
    page.evaluate(async () => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      return [...blank];
    });
}

/** The hook's patience never ends by itself, however slow this machine is, and each chunk takes several frames. */
async function openSlowly(live) {
  const page = await newPage();
  await page.addInitScript(() => {
    const { setTimeout } = window;
    window.patience = [];
    window.setTimeout = (task, delay, ...rest) =>
      delay === 1000 ? patience.push(task) && 0 : setTimeout(task, delay, ...rest);
  });
  await page.route("**/hologram/*.js", (route) => setTimeout(() => route.continue().catch(() => {}), 60));
  await page.goto(live.url);
  await connected(page);
  return page;
}

test("no island is empty in any frame of a navigation, a patch, Back or a reconnect", async () => {
  const visible = (id) => bare("seen", id, { more: 'load="visible"' });
  const second = `<h1>2</h1>${visible("seen-2")}${bare("kept", "kept", { children: "<i>new</i>" })}${bare("fresh")}
    ${bare("idle", "idle", { more: 'load="idle"' })}${fromBeam}${await prerendered("lazy")}${await prerendered("shaded")}`;
  const live = script({
    first: `<h1>1</h1>${visible("seen-1")}${link("second", "redirect")}${bare("kept")}`,
    second,
  });
  const page = await openSlowly(live);
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  for (const id of ["kept", "seen-1"]) await page.waitForSelector(`#${id} p`);
  const blank = await watchFrames(page);

  await page.click("#to-second");
  await expectText(page, "#kept i").toBe("new");
  await expectText(page, "#beam p").toBe("beam");
  expect(await blank()).toEqual([]);

  live.render(second + bare("patched"));
  await expectText(page, "#patched p").toBe("patched");
  await page.goBack();
  await expectText(page, "h1").toBe("1");
  await page.waitForSelector("#seen-1 p");
  await (await disconnect(page, live))();
  expect(await blank()).toEqual([]);
  expect(fetched.join()).not.toMatch(/holo-(lazy|shaded)/);
  expect(await problems(page)).toEqual([]);
});

test("the first island of a visit waits for its code too, also as the root of a LiveComponent", async () => {
  const inside = fromBeam.replace("<holo-beam", ' data-holo-tag="holo-beam"').replace("</holo-beam>", "");
  const components = { 1: { s: ["<holo-beam", "</holo-beam>"], 0: inside, r: 1 } };
  const views = { first: link("second", "redirect"), second: 1 };
  const page = await openSlowly(script(views, { components: (name) => name === "second" && components }));
  const blank = await watchFrames(page);
  await page.click("#to-second");
  await expectText(page, "#beam p").toBe("beam");
  expect(await blank()).toEqual([]);
});

test("patches keep their order behind one that waits, and go on if its code never comes", async () => {
  const live = script({ first: "<h1>first</h1>" });
  const page = await openSlowly(live);
  await page.route("**/holo-fresh*.js", () => {});
  const asked = page.waitForRequest(/holo-fresh/);
  live.render(`<h1>held</h1>${bare("fresh")}`);
  live.render("<h1>last</h1>");
  await asked;
  await page.evaluate(() => {
    window.headings = [];
    document.addEventListener("phx:update", () => headings.push(document.querySelector("h1").textContent));
    for (const giveUp of patience) giveUp();
  });
  await expect.poll(() => page.evaluate(() => headings)).toEqual(["held", "last"]);
});

test("a patch is applied when its island's code fails to load", async () => {
  const live = script({ first: "<h1>first</h1>" });
  const page = await open(live);
  await page.route(/holo-fresh/, (route) => route.abort());
  live.render(bare("fresh", "fresh", { children: "<i>placeholder</i>" }));
  await expectText(page, "#fresh i").toBe("placeholder");
  await expect.poll(() => problems(page)).toContain("load_failed");
});
