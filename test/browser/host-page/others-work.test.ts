import { join } from "node:path";
import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource, repository } from "../../support/project.ts";
import { expectText, islandsReady, LOADER, startSite } from "../../support/site.ts";

const COUNTING = `state: { count: 0 },
  actions: { add: (_params, component) => component.putState("count", component.state.count + 1) },`;

const site = await startSite({
  "menu.ts": componentSource(
    `<div class="dropdown">
      <button id="toggle" class="btn {@tone}" title={@tone} data-bs-toggle="dropdown" data-bs-auto-close="false" aria-expanded="false">Menu</button>
      <ul id="menu" class="dropdown-menu"><li>One</li></ul>
    </div>
    <div id="more" ...{{ class: "collapse", lang: @tone }}>More</div>
    <img class="lazy" src={@placeholder} data-src="data:,real" style="width: 5px">
    <svg><use xlink:href={@placeholder} /></svg>
    <x-panel mode={@placeholder}></x-panel>
    <output>{@count}</output>`,
    `props: { tone: prop.string({ default: "plain" }), placeholder: prop.string({ default: "data:," }) }, ${COUNTING}`,
  ),
  "tabs.ts": componentSource(
    `{%if @first}<p class="note" hidden>Note</p>{/if}<p class="body">Body</p>
    <b class={@first ? "on" : "off"}>1</b><b class={@first ? "off" : "on"}>2</b>`,
    "props: { first: prop.boolean() },",
  ),
  "links.ts": componentSource('{%for n <- [1, 2]}<p><a href="#{n}">{n}</a></p>{/for}'),
  // What `tabs` was in an earlier build.
  "earlier.ts": componentSource('<p class="old body" hidden title="Old">Body</p><b class="on">1</b><b>2</b>'),
});
site.host.get("/bootstrap.js", (_request, response) =>
  response.sendFile(join(repository, "node_modules/bootstrap/dist/js/bootstrap.bundle.js"), {
    dotfiles: "allow",
  }),
);

const DEFERRED = { cid: "c", attributes: { "defer-hydration": "" } };

const attributesIn = (page) =>
  page.$$eval("[cid] *:not(script)", (elements) =>
    elements.map((element) =>
      Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    ),
  );

async function openDeferred(html) {
  const page = await newPage();
  await page.goto(site.publish(html, `${LOADER}<script src="/bootstrap.js"></script>`));
  return page;
}

async function hydrate(page) {
  await page.$eval("[cid]", (island) => island.removeAttribute("defer-hydration"));
  await islandsReady(page, site.result.islands);
}

async function useOtherScripts(page) {
  await page.click("#toggle");
  await page.waitForSelector("#menu[data-popper-placement]");
  await page.evaluate(() => {
    new bootstrap.Collapse("#more");
    const image = document.querySelector("img");
    image.src = image.dataset.src;
    image.removeAttribute("data-src");
    image.classList.replace("lazy", "loaded");
    image.style.opacity = "1";
    document.querySelector("use").setAttribute("xlink:href", "#inlined");
    document.querySelector("x-panel").setAttribute("mode", "open");
  });
  await page.waitForSelector("#more.show");
}

test("hydration, renders and a repair keep what Bootstrap and a lazy loader did", async () => {
  const page = await openDeferred(await site.render("holo-menu", {}, DEFERRED));
  await useOtherScripts(page);
  const before = await attributesIn(page);
  await hydrate(page);
  expect(await attributesIn(page)).toEqual(before);

  await page.evaluate(() => Hologram.dispatchAction("add", "c"));
  await expectText(page, "output").toBe("1");
  expect(await attributesIn(page)).toEqual(before);

  await page.$eval("output", (output) => output.remove());
  await expectText(page, "output").toBe("1");
  expect(await attributesIn(page)).toEqual(before);

  await page.$eval("[cid]", (island) => island.setAttribute("tone", "loud"));
  await expect.poll(() => page.getAttribute("#toggle", "class")).toBe("btn show loud");
  expect([...page.uncaught, ...(await page.errors())]).toEqual([]);
});

test("a prop that the host changed is written, beside others' work on the same element", async () => {
  const page = await openDeferred(await site.render("holo-menu", {}, DEFERRED));
  await useOtherScripts(page);
  await page.$eval("[cid]", (island) => {
    island.setAttribute("tone", "loud");
    island.setAttribute("placeholder", "data:,new");
  });
  await hydrate(page);
  const [, toggle, menu, , more, image, , use, panel] = await attributesIn(page);
  expect(toggle).toMatchObject({ class: "btn show loud", title: "loud", "aria-expanded": "true" });
  expect(menu.class).toBe("dropdown-menu show");
  expect(more).toMatchObject({ class: "collapse show", lang: "loud" });
  expect(image).toMatchObject({ class: "loaded", src: "data:,new" });
  expect([use["xlink:href"], panel.mode]).toEqual(["data:,new", "data:,new"]);
});

const SECOND_TAB = [{ class: "body" }, { class: "off" }, { class: "on" }];
const earlier = (await site.render("holo-earlier", {}, DEFERRED)).replaceAll("holo-earlier", "holo-tabs");
const firstTab = await site.render("holo-tabs", { first: true }, DEFERRED);

test.each([
  ["another branch", firstTab.replace("<holo-tabs", '<holo-tabs first="false"')],
  ["an earlier build", earlier],
  ["a release that did not say what it wrote", earlier.replace(/,"written":"[^"]*"/, "")],
  [
    "a look-alike that was put in",
    (await site.render("holo-tabs", {}, DEFERRED)).replace("<p", '<p class="advert"></p><p'),
  ],
])("markup of %s ends up right", async (_name, html) => {
  const page = await openDeferred(html);
  await hydrate(page);
  expect(await attributesIn(page)).toEqual(SECOND_TAB);
});

test("rows that a script has sorted keep their attributes and their text together", async () => {
  const page = await openDeferred(await site.render("holo-links", {}, DEFERRED));
  await page.$eval("p", (first) => first.nextSibling.after(first));
  await hydrate(page);
  expect(await page.$$eval("a", (links) => links.map(({ hash, text }) => hash + text))).toEqual([
    "#11",
    "#22",
  ]);
});

test("a morph that gave the nodes another render's attributes ends up right", async () => {
  const page = await site.open('<holo-tabs cid="c" first="false"></holo-tabs>');
  await page.$eval(
    "[cid]",
    (island, html) => {
      const served = new DOMParser().parseFromString(html, "text/html").body.firstChild;
      const [one, two] = island.querySelectorAll("b");
      [one.className, two.className] = ["on", "off"];
      island.querySelector("p").before(served.firstChild);
      island.lastChild.replaceWith(served.lastChild);
    },
    firstTab,
  );
  await expect.poll(() => attributesIn(page)).toEqual(SECOND_TAB);
});
