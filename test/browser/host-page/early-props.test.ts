import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource, repository } from "../../support/project.ts";
import { expectText, LOADER, startSite } from "../../support/site.ts";

const site = await startSite({
  "common.ts":
    'import { prop } from "hologram-islands"; export function common() { return { options: prop.map() }; }',
  "list.ts": componentSource(
    "<p>{JSON.stringify([@items, @options, @open, @pick?.()])}</p><i>{@killCount}</i>",
    `props: { ...common(), items: prop.list(), open: prop.boolean({ default: true }), pick: prop.function(),
      killCount: prop.integer({ default: 0 }) },`,
    'import { common } from "./common.ts";',
  ),
  "themed.ts": componentSource("<p>{@theme}</p>", 'props: { theme: prop.string({ fromContext: "theme" }) },'),
  "names.ex": `defmodule Demo.Names do
    use Hologram.Component
    prop :first_names, :list
    def template, do: ~HOLO"<p>{length(@first_names)}</p>"
  end`,
});
const elixirTag = site.result.islands.find(({ tag }) => tag.endsWith("names")).tag;

const { outputFiles } = buildSync({
  stdin: {
    resolveDir: repository,
    contents: `import { createElement } from "react";
      import { flushSync } from "react-dom";
      import { createRoot } from "react-dom/client";
      import { h, render } from "vue";
      let root;
      const container = () => document.getElementById("app");
      window.draw = {
        React: (tag, props) => flushSync(() => (root ??= createRoot(container())).render(createElement(tag, props))),
        Vue: (tag, props) => render(h(tag, props), container()),
      };
      window.given = { items: ["a", "b"], options: { n: 1 }, open: false, pick: () => "picked" };`,
  },
  bundle: true,
  write: false,
  define: { "process.env.NODE_ENV": '"production"' },
});
site.host.get("/frameworks.js", (_request, response) => response.type("js").send(outputFiles[0].text));
const FRAMEWORKS = '<script src="/frameworks.js"></script>';
const SHOWN = '[["a","b"],{"n":1},false,"picked"]';

async function open(body, head = LOADER + FRAMEWORKS) {
  const page = await newPage();
  await page.goto(site.publish(`<div id="app"></div>${body}`, head));
  return page;
}

test.each(["React", "Vue"])(
  "%s passes properties at first render, and updates a lazy island",
  async (name) => {
    const page = await open("");
    await page.evaluate((name) => draw[name]("holo-list", given), name);
    await expectText(page, "p").toBe(SHOWN);
    expect(await page.locator("holo-list").evaluate((element) => element.getAttributeNames())).toEqual([]);

    await page.evaluate(([name, tag]) => draw[name](tag, { first_names: ["a", "b"] }), [name, elixirTag]);
    await expectText(page, "p").toBe("2");

    await page.evaluate((name) => {
      draw[name]("holo-list", { load: "interaction", items: ["old"], killCount: 4 });
      draw[name]("holo-list", { load: "interaction", ...given });
      document.querySelector("holo-list").click();
    }, name);
    await expectText(page, "p").toBe(SHOWN);
    await expectText(page, "i").toBe("0");
    expect(await page.errors()).toEqual([]);
  },
);

test.each(["React", "Vue"])("%s waits for a late holo.js with whenDefined", async (name) => {
  const page = await open(
    `<script>customElements.whenDefined("holo-list").then(() => draw.${name}("holo-list", given))</script>${LOADER}`,
    FRAMEWORKS,
  );
  await expectText(page, "p").toBe(SHOWN);
});

test.each([
  [
    "Vue's .prop",
    'draw.Vue("holo-list", Object.fromEntries(Object.entries(given).map(([k, v]) => ["." + k, v])))',
  ],
  [
    "React's ref",
    'draw.React("holo-list", { ref: (element) => void (element && Object.assign(element, given)) })',
  ],
])("%s sets properties before holo.js has run", async (_name, code) => {
  const page = await open(`<script>${code}</script>${LOADER}`, FRAMEWORKS);
  await expectText(page, "p").toBe(SHOWN);
});

test("<holo-context> takes an object at first render", async () => {
  const page = await open("");
  await page.evaluate(() =>
    draw.React("holo-context", {
      value: { theme: "dark" },
      dangerouslySetInnerHTML: { __html: "<holo-themed></holo-themed>" },
    }),
  );
  await expectText(page, "p").toBe("dark");
});

test("of a property and an attribute that were set before the code came, the later wins", async () => {
  const page = await open('<holo-list kill-count="1" defer-hydration></holo-list>'.repeat(3));
  const early = await page.evaluate(() => {
    const islands = [...document.querySelectorAll("holo-list")];
    for (const island of islands) island.killCount = 2;
    for (const island of islands.slice(1)) island.setAttribute("kill-count", "3");
    islands[2].killCount = 4;
    for (const island of islands) island.removeAttribute("defer-hydration");
    return islands[0].killCount;
  });
  expect(early).toBe(2);
  await expect.poll(() => page.locator("i").allTextContents()).toEqual(["2", "3", "4"]);
});

test("the later also wins while hydration's code is on its way", async () => {
  const page = await newPage();
  const routes = [];
  await page.route(/hydration-/, (route) => routes.push(route));
  await page.goto(site.publish((await site.render("holo-list")).repeat(2)));
  await page.waitForFunction(() =>
    [...document.querySelectorAll("holo-list")].every((island) => Object.hasOwn(island, "items")),
  );
  await page.evaluate(() => {
    const [first, second] = document.querySelectorAll("holo-list");
    first.killCount = 2;
    for (const island of [first, second]) island.setAttribute("kill-count", "3");
    second.killCount = 4;
  });
  await expect.poll(() => routes.length).toBe(1);
  await routes[0].continue();
  await expect.poll(() => page.locator("i").allTextContents()).toEqual(["3", "4"]);
});
