import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource, repository } from "../../support/project.ts";
import { expectText, hostDocument, islandsReady, LOADER, startSite } from "../../support/site.ts";

const [GREEN, BLUE] = ["rgb(0, 128, 0)", "rgb(0, 0, 255)"];
const badge = (styles) =>
  componentSource(
    '<button $click="more">{@count}</button><i>imported</i><slot />',
    `shadow: true,
     styles: ${JSON.stringify(styles)},
     state: { count: 0 },
     actions: { more: (_, c) => c.putState("count", c.state.count + 1) },`,
  );
const OWN = `button { color: ${GREEN}; background-image: url(dot.png) }`;
const LAZY = { attributes: { load: "interaction" } };

let fontRequests = 0;
let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "plain.ts": badge(OWN),
    "themed.ts": badge(['/* a; b */ @import url("/theme.css?a;b") screen;', OWN]),
    "lettered.ts": badge([
      OWN,
      "@font-face { font-family: Own; src: url(/own.woff2) } i { font-family: Own }",
    ]),
    "layered.ts": badge(["@layer base; @import '/theme.css' layer(base);", OWN]),
  });
  site.host.get("/theme.css", (_request, response) =>
    setTimeout(
      () => response.set("cache-control", "no-store").type("css").send(`i, button { color: ${BLUE} }`),
      50,
    ),
  );
  site.host.get("/own.woff2", (_request, response) => response.end(`${++fontRequests}`));
  site.host.get("/turbo.js", (_request, response) =>
    response.sendFile(join(repository, "node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"), {
      dotfiles: "allow",
    }),
  );
  site.host.get("/htmx.js", (_request, response) =>
    response.sendFile(join(repository, "node_modules/htmx2/dist/htmx.js"), { dotfiles: "allow" }),
  );
});

let served = 0;
function serve(body, { head = LOADER, policy = "", folder = "/served" } = {}) {
  const path = `${folder}/${++served}`;
  site.host.get(path, (_request, response) =>
    response.set(policy ? { "content-security-policy": policy } : {}).send(hostDocument(body, head)),
  );
  return site.origin + path;
}

async function open(...given: Parameters<typeof serve>) {
  const page = await newPage();
  await page.goto(serve(...given));
  return page;
}

const colours = (page, selector = "button") =>
  expect.poll(() =>
    page.locator(selector).evaluateAll((all) => all.map((element) => getComputedStyle(element).color)),
  );
const hasCode = (page) =>
  page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => /plain/.test(name)));
const insert = (page, html) =>
  page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), html);

async function expectWorking(page) {
  await colours(page).toEqual([GREEN]);
  await page.click("button");
  await expectText(page, "button").toBe("1");
  await colours(page).toEqual([GREEN]);
  // Firefox reports what a policy has blocked as an uncaught error.
  expect([...(await page.errors()), ...page.uncaught.filter((text) => !/style-src/.test(text))]).toEqual([]);
}

describe("a lazy shadow island", () => {
  test("shows before its code when Turbo brings it, and when Turbo restores its copy", async () => {
    const head = `${LOADER}<script src="/turbo.js"></script>`;
    const last = serve("<h1>Last</h1>", { head });
    const html = await site.render("holo-plain", {}, LAZY);
    const next = serve(`${html}<a href="${last}">On</a>`, { head, folder: "/other/folder" });
    const page = await open(`<a href="${next}">Next</a>`, { head });
    await page.click("a");
    const leaveAndReturn = async () => {
      await colours(page).toEqual([GREEN]);
      await page.click("a");
      await expectText(page, "h1").toBe("Last");
      await page.evaluate(() => history.back());
      await colours(page).toEqual([GREEN]);
    };
    await leaveAndReturn();
    expect(await hasCode(page)).toBe(false);
    await expectWorking(page);
    await leaveAndReturn();
    await expectWorking(page);
  });

  test.each([
    ["htmx", (html) => htmx.swap("main", html, { swapStyle: "innerHTML" })],
    ["innerHTML", (html) => void Object.assign(document.querySelector("main"), { innerHTML: html })],
    [
      "a host that fills the element later",
      (html) => {
        document.querySelector("main").innerHTML = '<holo-plain load="interaction"></holo-plain>';
        document.querySelector("holo-plain").innerHTML = html.replace(/^<[^>]*>|<[^>]*>$/g, "");
      },
    ],
  ])("shows before its code when %s brings it", async (_name, bring) => {
    const page = await open("<main></main>", { head: `${LOADER}<script src="/htmx.js"></script>` });
    await page.evaluate(bring, await site.render("holo-plain", {}, LAZY));
    await colours(page).toEqual([GREEN]);
    expect(await hasCode(page)).toBe(false);
    await expectWorking(page);
  });

  test("starts at once if it was copied as text, which loses the shadow root", async () => {
    const page = await open(await site.render("holo-plain", {}, LAZY));
    await page.evaluate(() => void Object.assign(document.body, { innerHTML: document.body.innerHTML }));
    await expectWorking(page);
  });

  test.each(["holo-plain", "holo-themed"])(
    "<%s> starts at once if the policy refuses its styles",
    async (tag) => {
      const page = await open("", { policy: "style-src 'nonce-first'" });
      await insert(page, await site.render(tag, {}, { ...LAZY, nonce: "second" }));
      await expectWorking(page);
    },
  );
});

describe("styles", () => {
  test.each([
    ["holo-themed", ""],
    ["holo-layered", ""],
    ["holo-themed", "style-src 'self' 'nonce-n'"],
    ["holo-layered", "style-src 'self' 'nonce-n'"],
  ])("the @import of <%s> holds before, during and after hydration, and bare (%s)", async (tag, policy) => {
    const html = await site.render(tag, {}, { ...LAZY, nonce: "n" });
    const page = await open(html, { policy, head: '<script nonce="n" src="/hologram/holo.js"></script>' });
    await colours(page, "button, i").toEqual([GREEN, BLUE]);
    expect(await page.getAttribute(tag, "load")).toBe("interaction");
    await page.locator("i").evaluate((element) => {
      window.seen = new Set();
      const look = () => seen.add(getComputedStyle(element).color);
      new MutationObserver(look).observe(element.parentNode, { childList: true });
    });
    await page.click("button");
    await expectText(page, "button").toBe("1");
    expect(await page.evaluate(() => [...seen])).toEqual([BLUE]);
    await insert(page, `<${tag}></${tag}>`);
    await colours(page, "button, i").toEqual([GREEN, BLUE, GREEN, BLUE]);
    // A repair draws again.
    await page
      .locator(tag)
      .first()
      .evaluate((island, html) => {
        island.innerHTML = html.replace(/^<[^>]*>|<[^>]*>$/g, "");
      }, html);
    await page.click("button");
    await colours(page, "button, i").toEqual([GREEN, BLUE, GREEN, BLUE]);
  });

  test("a bare island needs no nonce, and keeps its own rules if its import is refused", async () => {
    const allowed = await open("<holo-themed></holo-themed>", { policy: "style-src 'self'" });
    await colours(allowed, "button, i").toEqual([GREEN, BLUE]);
    await expectWorking(await open("<holo-themed></holo-themed>", { policy: "style-src 'none'" }));
  });

  test("@font-face is ignored by the browser in every state", async () => {
    const html = await site.render("holo-lettered", {}, LAZY);
    const page = await open(`${html}<holo-lettered></holo-lettered>`);
    await page.click("[load] button");
    await expectText(page, "[load] button").toBe("1");
    await colours(page).toEqual([GREEN, GREEN]);
    await page.evaluate(() => document.fonts.ready.then(() => 0));
    expect(fontRequests).toBe(0);
  });

  test("a relative url() follows the document's address, as the server's does", async () => {
    const page = await site.open("<holo-plain></holo-plain>");
    await page.evaluate(() => history.pushState(null, "", "/deep/er/page"));
    await insert(page, await site.render("holo-plain", {}, LAZY));
    const image = () =>
      page.locator("[load] button").evaluate((button) => getComputedStyle(button).backgroundImage);
    expect(await image()).toContain("/deep/er/dot.png");
    await page.click("[load] button");
    await islandsReady(page, [{ tag: "holo-plain" }]);
    expect(await image()).toContain("/deep/er/dot.png");
  });

  test.each([
    ["an iframe", () => void Object.assign(window, { other: frames[0].document })],
    ["a popup", () => void Object.assign(window, { other: window.open("").document })],
  ])("stay in %s and back, beside a sheet that the host has added", async (_name, openOther) => {
    const page = await site.open("<holo-themed></holo-themed><iframe></iframe>");
    await page.evaluate(() => void Object.assign(window, { island: document.querySelector("holo-themed") }));
    const look = () =>
      expect.poll(() =>
        page.evaluate(() => [
          island.shadowRoot.querySelector("button").textContent,
          ...[...island.shadowRoot.querySelectorAll("button, i")].map((node) => getComputedStyle(node).color),
        ]),
      );
    await page.evaluate(openOther);
    await page.evaluate(() => other.body.append(island));
    await page.evaluate(() => island.shadowRoot.querySelector("button").click());
    await look().toEqual(["1", GREEN, BLUE]);
    await page.evaluate(() => document.body.append(island));
    await look().toEqual(["1", GREEN, BLUE]);
    await page.evaluate(() => {
      document.createElement("template").content.append(island);
      document.body.append(island);
      island.shadowRoot.adoptedStyleSheets.push(new CSSStyleSheet());
    });
    await look().toEqual(["1", GREEN, BLUE]);
    expect(await page.evaluate(() => island.shadowRoot.adoptedStyleSheets.length)).toBe(2);
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  });
});
