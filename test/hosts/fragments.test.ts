import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import express from "express";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { fragments } from "hologram-islands/fragments";
import { expect, test } from "vitest";
import { CLIENTS } from "../../demos/fragments/clients.mjs";
import { accessibilityFaults } from "../support/axe.ts";
import { newPage } from "../support/browser.ts";
import { listen } from "../support/listen.ts";
import { repository, writeProject } from "../support/project.ts";
import { startServerProcess } from "../support/server-process.ts";
import { expectText, LOADER, startSite } from "../support/site.ts";

const source = (body) => `import { component, holo, Link, page, prop } from "hologram-islands";
  export default ${body};`;
const site = await startSite(
  {
    "echo.ts": source(`component({
      props: { n: prop.integer({ default: 0 }), on: prop.boolean(), tags: prop.list(), form: prop.map(), to: prop.string() },
      serverInit({ n, to }, component, server) {
        if (to) return server.putRedirect(to);
        for (let i = 0; i < n; i++) server = server.putAction({ name: "add", target: "log", params: { text: "é✓" + i } });
        return server;
      },
      template: holo\`<i>echo {@n}</i>\` })`),
    "log.ts": source(`component({
      state: { text: "", open: false, n: 1 },
      actions: {
        add: ({ text }, component) => component.putState("text", component.state.text + text),
        open: (_, component) => component.putState("open", true),
        more: (_, component) => component.putState("n", 2),
      },
      template: holo\`<output>{@text}</output><button id="open" $click="open">open</button><button id="more" $click="more">more</button>
        <button id="early" hx-get="/hologram/fragment/holo-echo?n=1" hx-target="#t" ic-get-from="/hologram/fragment/holo-echo?n=1" ic-target="#t">go</button>
        {%if @open}<button id="late" hx-get="/hologram/fragment/holo-echo?n={@n}" hx-target="#t" ic-get-from="/hologram/fragment/holo-echo?n={@n}" ic-target="#t">go</button>{/if}\` })`),
    "step.ts": source(`page({ route: "/steps/:n", params: { n: prop.integer() },
      template: holo\`<h1>Step {@n}</h1><Link to="/steps/{@n + 1}">next</Link>\` })`),
  },
  { server: { fragments: ["holo-echo"] } },
);
site.host.use("/packages", express.static(join(repository, "node_modules")));

const ECHO = "/hologram/fragment/holo-echo";
const HTMX = { "hx-request": "true" };
const INTERCOOLER = { "x-ic-request": "true" };
const get = (path, headers = {}) => fetch(site.origin + path, { headers, redirect: "manual" });
const post = (url, fields, headers = {}) =>
  fetch(url, { method: "POST", headers, body: new URLSearchParams(fields) });
const propsOf = async (response) =>
  JSON.parse(/data-holo>(.*?)<\/script>/.exec(await response.text())[1]).props;
const head = (client) =>
  CLIENTS.get(client)
    .scripts.map((path) => `<script src="/packages/${path}"></script>`)
    .join("") + LOADER;

test("refuses what is not listed, does not fit, or comes from another site", async () => {
  const statusOf = async (...request) => (await get(...request)).status;
  expect(await statusOf("/hologram/fragment/holo-log")).toBe(404);
  expect(await statusOf(`${ECHO}?form${"[a]".repeat(12)}=1`)).toBe(400);
  expect(await statusOf(`${ECHO}?form={"__proto__":{}}`)).toBe(400);
  expect(await statusOf(`${ECHO}?${"a=1&".repeat(1001)}`)).toBe(413);
  expect((await post(site.origin + ECHO, "", { "sec-fetch-site": "cross-site" })).status).toBe(403);
  const misfit = await get(`${ECHO}?n=<img>`, HTMX);
  expect([misfit.status, misfit.headers.get("hx-reswap")]).toEqual([400, "none"]);
  expect(await misfit.text()).toMatch(/^[^<]*invalid_prop[^<]*$/);
  expect(() => fragments(site.holo, { t: "holo-ecko" })).toThrow("holo-echo");
});

test("redirects and actions become the client's headers", async () => {
  expect((await get(`${ECHO}?to=/a`, HTMX)).headers.get("hx-redirect")).toBe("/a");
  expect((await get(`${ECHO}?to=/a`, INTERCOOLER)).headers.get("x-ic-redirect")).toBe("/a");
  expect((await get(`${ECHO}?to=/a`, { "turbo-frame": "t" })).headers.get("location")).toBe("/a");
  const reply = await get(`${ECHO}?n=1`, HTMX);
  expect(JSON.parse(reply.headers.get("hx-trigger"))).toEqual({
    "holo:dispatch": { cid: "log", name: "add", params: { text: "é✓0" } },
  });
  expect(await reply.text()).not.toContain('"add"');
});

test("a page's route gives a fragment request an embedded page, and others the document", async () => {
  const textOf = async (...request) => (await get(...request)).text();
  expect(await textOf("/steps/1?ic-request=true", INTERCOOLER)).toMatch(/^<holo-page src="\/steps\/1">/);
  expect(await textOf("/steps/1", { "turbo-frame": '"t' })).toMatch(/^<turbo-frame id="&quot;t"><holo-page/);
  for (const extra of [
    { "hx-boosted": "true" },
    { "hx-history-restore-request": "true" },
    { "hx-request-type": "full" },
  ])
    expect(await textOf("/steps/1", { ...HTMX, ...extra })).toMatch(/^<!DOCTYPE/);
  expect((await get("/steps/1")).headers.get("vary")).toContain("HX-Request");
});

test.each([
  ["no parser", express, []],
  ["a flat parser", express, [express.urlencoded({ extended: false })]],
  ["Express 4's nesting parser", express4, [express4.urlencoded({ extended: true })]],
])(
  "with %s, forms give the same props and other requests keep their bodies",
  async (_, framework, parsers) => {
    const host = framework().use(...parsers, hologram(site.holo), fragments(site.holo, { t: "holo-echo" }));
    host.post("/own", framework.urlencoded({ extended: false }), (request, response) =>
      response.json(request.body),
    );
    const origin = await listen(host);
    const fields = "n=0&on=0&on=1&tags[]=a&form[a][b]=é&form[c][]=1&form[constructor][x]=1&ic-target-id=t";
    for (const reply of [
      await post(origin + ECHO, fields),
      await post(`${origin}/own`, fields, INTERCOOLER),
    ]) {
      expect(reply.headers.get("vary")).toContain("Turbo-Frame");
      expect(await propsOf(reply)).toEqual({
        n: 0,
        on: true,
        tags: ["a"],
        form: { a: { b: "é" }, c: ["1"] },
      });
    }
    for (const [own, headers] of [
      [{ "ic-target-id": "other", text: "x".repeat(90_000) }, INTERCOOLER],
      [{ "ic-target-id": "constructor" }, INTERCOOLER],
      [{ "ic-target-id": "t" }, { ...INTERCOOLER, "x-http-method-override": "DELETE" }],
      [{ a: "1" }, { ...HTMX, "hx-target": "t", "hx-boosted": "true" }],
    ]) {
      const reply = await post(`${origin}/own`, own, headers);
      expect(reply.headers.get("vary")).toContain("HX-Target");
      expect(await reply.json()).toEqual(own);
    }
  },
);

test.each(["htmx2", "htmx4", "intercooler"])(
  "%s attributes work in templates, and actions run once",
  async (client) => {
    const log = await site.render("holo-log", {}, { cid: "log" });
    const page = await site.open(`${log}<div id="t"></div>`, head(client));
    await page.click("#open");
    await page.click("#early");
    await expectText(page, "output").toBe("é✓0");
    await page.click("#late");
    await expectText(page, "output").toBe("é✓0é✓0");
    await page.click("#more");
    await page.click("#late", { delay: 30 });
    await expectText(page, "#t i").toBe("echo 2");
    await expectText(page, "output").toBe("é✓0é✓0é✓0é✓1");
    expect([...page.uncaught, ...(await page.errors())]).toEqual([]);
  },
);

test.each(["htmx2", "htmx4"])("a Link under %s's boost is followed by its page alone", async (client) => {
  const embedded = await site.render("holo-page", { src: "/steps/1" });
  const page = await newPage();
  const boosted = [];
  page.on("request", (request) => request.headers()["hx-request"] && boosted.push(request.url()));
  await page.goto(
    site.publish(`<main hx-boost="true" hx-boost:inherited="true">${embedded}</main>`, head(client)),
  );
  await page.waitForFunction(() => document.querySelector("holo-page").lastChild.nodeType === 8);
  await page.click("a");
  await expectText(page, "main h1").toBe("Step 2");
  expect(boosted).toEqual([]);
});

test("the demo picks a recurrence with each client", async () => {
  const cwd = writeProject({}, "demo-fragments");
  cpSync(join(repository, "demos/fragments"), cwd, {
    recursive: true,
    filter: (path) => basename(path) !== "dist",
  });
  const { origin } = await startServerProcess("server.mjs", { cwd });

  for (const client of CLIENTS.keys()) {
    const page = await newPage();
    await page.goto(`${origin}/invoices/new?client=${client}`);
    await page.waitForFunction(() => window.jQuery?.isReady ?? true);
    await page.selectOption("select", "weekly");
    await expectText(page, "output").toBe("This invoice is sent every week.");
    await page.getByLabel("Tue").check();
    await page.getByLabel("Every").fill("2");
    await expectText(page, "output").toBe("This invoice is sent every 2 weeks.");
    expect([...page.uncaught, ...(await page.errors())]).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByText("Save").click();
    await expectText(page, "pre").toContain('{"freq":"weekly","interval":"2","weekdays":["Tue"]}');
  }
}, 90_000);
