import { join } from "node:path";
import express from "express";
import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { repository } from "../support/project.ts";
import { hostDocument, LOADER, startSite } from "../support/site.ts";
import { SURVIVORS, shownBy, useCard } from "../support/survivors.ts";

const site = await startSite(SURVIVORS);
site.host.use("/packages", express.static(join(repository, "node_modules")));
site.host.get("/next/plain", (_request, response) => response.send("<h1>Next</h1>"));

const scripts = (...paths) =>
  paths.map((path) => `<script src="/packages/${path}"></script>`).join("") + LOADER;
const HEADS = {
  turbo: scripts("@hotwired/turbo/dist/turbo.es2017-umd.js"),
  htmx2: scripts("htmx2/dist/htmx.js"),
  htmx4: scripts("htmx4/dist/htmx.js"),
  intercooler: scripts("jquery/dist/jquery.js", "intercooler/dist/intercooler.js"),
};

const shows = (page, selector) => expect.poll(() => shownBy(page, selector));
const served = async (tag, id, label, children) =>
  (await site.render(tag, { label }, { cid: id, children })).replace(`<${tag}`, `<${tag} id="${id}"`);
const islands = async (label, children) =>
  `<holo-card id="bare" label="${label}">${children}</holo-card>
   ${await served("holo-card", "served", label, children)}${await served("holo-shade", "shade", label, children)}`;

async function openUsed(host, body) {
  const page = await newPage();
  await page.goto(site.publish(body, HEADS[host]));
  await expectUsable(page, "z", 0, "mine");
  return page;
}

/** The islands show this, and count one click each. */
async function expectUsable(page, label, count, content) {
  for (const id of ["#bare", "#served"]) {
    await shows(page, id).toBe(`${label}|${count} né|t${count}|${content}`);
    await useCard(page, id);
    await shows(page, id).toBe(`${label}|${count + 1} né|t${count + 1}|${content}`);
  }
  await shows(page, "#shade").toBe(`${label}|${count}|${content}`);
  await page.click("#shade .add");
  await shows(page, "#shade").toBe(`${label}|${count + 1}|${content}`);
  expect([...page.uncaught, ...(await page.errors())]).toEqual([]);
}

const LINKS = {
  turbo: (url) => `<a href="${url}">next</a>`,
  htmx2: (url) => `<a hx-get="${url}" hx-target="main" hx-push-url="true">next</a>`,
  htmx4: (url) => `<a hx-get="${url}" hx-target="main" hx-push-url="true">next</a>`,
  intercooler: (url) => `<a ic-get-from="${url}" ic-target="main" ic-push-url="true">next</a>`,
};

test.each(Object.keys(LINKS))(
  "Back under %s starts the islands anew, with their content once",
  async (host) => {
    const next = "<h1>Next</h1>";
    site.host.get(`/next/${host}`, (_request, response) =>
      response.send(host === "turbo" ? hostDocument(next, HEADS.turbo) : next),
    );
    const page = await openUsed(
      host,
      `<main ic-history-elt>${await islands("z", "<b>mine</b>")}${LINKS[host](`/next/${host}`)}</main>`,
    );
    await page.evaluate(() => Object.assign(window, { sameDocument: true }).name);
    await page.click("a");
    await page.waitForSelector("h1");
    await page.waitForURL(/next/);
    await page.evaluate(() => history.back());
    await expectUsable(page, "z", 0, "mine");
    expect(await page.evaluate(() => window.sameDocument)).toBe(true);
  },
);

test("Back under htmx2 keeps the snapshot on a page whose islands show no light-DOM slot", async () => {
  const page = await newPage();
  const shade = await served("holo-shade", "shade", "z", "");
  await page.goto(site.publish(`<main>${shade}${LINKS.htmx2("/next/plain")}</main>`, HEADS.htmx2));
  await page.click("#shade .add");
  await shows(page, "#shade").toBe("z|1");
  const fetched = page.waitForResponse(/\/hologram\/htmx-/);
  await page.click("a");
  await page.waitForSelector("h1");
  await page.evaluate(`import("${(await fetched).url()}").then(() => history.back())`);
  await shows(page, "#shade").toBe("z|0");
});

test("Back under htmx2 shows slot content once on a page with no server-rendered island", async () => {
  const page = await newPage();
  const body = `<main><holo-card id="c"><b>mine</b></holo-card>${LINKS.htmx2("/next/plain")}</main>`;
  await page.goto(site.publish(body, HEADS.htmx2));
  await useCard(page, "#c");
  await page.click("a");
  await page.waitForSelector("h1");
  await page.evaluate(() => history.back());
  await shows(page, "#c").toBe("a|0 né|t0|mine");
});

const MORPHS = {
  turbo: (html) =>
    Turbo.renderStreamMessage(
      `<turbo-stream action="update" method="morph" target="m"><template>${html}</template></turbo-stream>`,
    ),
  htmx4: (html) => htmx.swap({ text: html, target: "#m", swap: "innerMorph", sourceElement: document.body }),
};

test.each(Object.keys(MORPHS))(
  "a morph by %s keeps the state, and brings props and children",
  async (host) => {
    const page = await openUsed(host, `<main id="m">${await islands("z", "<b>mine</b>")}</main>`);
    // The morph reuses the island's own <p> and <button> for these children.
    await page.evaluate(MORPHS[host], await islands("b", "<p>one</p><button>two</button>"));
    await expectUsable(page, "b", 1, "one|two");
    await page.click("#bare .slot button");
    await page.evaluate(MORPHS[host], await islands("c", "<!-- a --><p>three</p><!-- b --><!-- c -->"));
    await expectUsable(page, "c", 2, "three");
  },
);

test("a permanent element keeps running through a Turbo visit", async () => {
  const kept = `<div id="kept" data-turbo-permanent>${await islands("z", "<b>mine</b>")}</div>`;
  const page = await openUsed("turbo", kept + LINKS.turbo(site.publish(`<h1>Next</h1>${kept}`, HEADS.turbo)));
  await page.click("a");
  await page.waitForSelector("h1");
  await expectUsable(page, "z", 1, "mine");
  expect(await page.evaluate(() => log.filter((entry) => entry === "init").length)).toBe(2);
});
