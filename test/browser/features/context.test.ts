import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource, repository } from "../../support/project.ts";
import { expectText, LOADER, startSite } from "../../support/site.ts";

const litElements = `
  import { html, LitElement } from "lit";
  import { ContextConsumer, ContextProvider } from "@lit/context";
  customElements.define("lit-reader", class extends LitElement {
    theme = new ContextConsumer(this, { context: "theme", subscribe: true });
    render() { return html\`<i>\${this.theme.value ?? "none"}</i>\`; }
  });
  window.defineProvider = () => customElements.define("lit-theme", class extends LitElement {
    provider = new ContextProvider(this, { context: "theme", initialValue: "lit" });
    render() { return html\`<holo-reader></holo-reader><slot></slot>\`; }
  });`;

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "reader.ts": componentSource(
      "<i>{@theme}{@cart}</i>",
      'props: { theme: prop.string({ fromContext: "theme", default: "none" }), cart: prop.integer({ fromContext: ["Shop", "cart"] }) },',
    ),
    "theme.ts": componentSource(
      "<slot />",
      `props: { name: prop.string() },
       init: (props, c) => c.putContext("theme", props.name),
       actions: { set: ({ name }, c) => c.putContext("theme", name) },`,
    ),
    "parts.ts": componentSource(
      '<holo-reader /><Theme cid="part" name="part"><b><holo-reader /></b><slot /></Theme><holo-reader />',
      "",
      'import Theme from "./theme.ts";',
    ),
  });
  const { outputFiles } = await build({
    stdin: { contents: litElements, resolveDir: repository },
    bundle: true,
    write: false,
    format: "iife",
  });
  site.host.get("/lit.js", (_request, response) => response.type("js").send(outputFiles[0].text));
});

const head = `${LOADER}<script src="/lit.js"></script>`;
const values = (page, within = "") =>
  expect.poll(async () => (await page.locator(`${within} i`).allTextContents()).join(" "));

test.each(["theme", "reader"])(
  "an island provides to the islands and Lit elements inside it, when holo-%s loads last",
  async (last) => {
    const page = await newPage();
    await page.route(`**/holo-${last}-*.js`, (route) => setTimeout(() => route.continue(), 200));
    const body = `<holo-reader></holo-reader>
    <holo-theme cid="outer" name="dark">
      <holo-reader></holo-reader><lit-reader></lit-reader>
      <div><template shadowrootmode="open"><holo-reader></holo-reader></template></div>
      <holo-theme name="blue"><holo-reader></holo-reader><lit-reader></lit-reader></holo-theme>
    </holo-theme>`;
    await page.goto(site.publish(body, head));
    const sorted = () =>
      expect.poll(async () => (await page.locator("i").allTextContents()).sort().join(" "));
    await sorted().toBe("blue blue dark dark dark none");
    await page.evaluate(() => Hologram.dispatchAction("set", "outer", { name: "light" }));
    await sorted().toBe("blue blue light light light none");
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  },
);

test("a component inside a template provides to just the elements that it shows", async () => {
  const page = await site.open("<holo-parts><holo-reader></holo-reader></holo-parts>");
  await values(page).toBe("none part part none");
  await page.evaluate(() => Hologram.dispatchAction("set", "part", { name: "new" }));
  await values(page).toBe("none new new none");
});

test("<holo-context> and Hologram.putContext are live, and a moved island reads its new place", async () => {
  const page = await site.open(
    `<script>Hologram.putContext("theme", "document")</script>
    <p><holo-reader id="mover"></holo-reader><lit-reader></lit-reader></p>
    <holo-context value='{"theme": "dark", "Shop.cart": 2}'><holo-reader></holo-reader><lit-reader></lit-reader></holo-context>`,
    head,
  );
  await values(page, "p").toBe("document document");
  await values(page, "holo-context").toBe("dark2 dark");

  await page.evaluate(() => {
    Hologram.putContext("theme", "changed");
    Hologram.putContext(["Shop", "cart"], 1);
    document.querySelector("holo-context").setAttribute("value", '{"theme": "light"}');
  });
  await values(page, "p").toBe("changed1 changed");
  await values(page, "holo-context").toBe("light1 light");

  await page.evaluate(() => document.querySelector("holo-context").append(document.getElementById("mover")));
  await expectText(page, "#mover").toBe("light1");
  await page.evaluate(() => document.querySelector("holo-context").setAttribute("value", "{oops"));
  expect(await page.errors()).toMatchObject([{ code: "invalid_prop" }]);
  await page.evaluate(() => void Object.assign(document.querySelector("holo-context"), { value: {} }));
  await expectText(page, "#mover").toBe("changed1");
  await values(page, "holo-context lit-reader").toBe("changed");
});

test("a Lit provider that is defined late reaches islands in its light DOM and its shadow root", async () => {
  const page = await site.open("<lit-theme><holo-reader></holo-reader></lit-theme>", head);
  await values(page).toBe("none");
  await page.evaluate(() => defineProvider());
  await values(page).toBe("lit lit");
  await page.evaluate(() => document.querySelector("lit-theme").provider.setValue("again"));
  await values(page).toBe("again again");

  await page.evaluate(() => document.querySelector("holo-reader").remove());
  await expect
    .poll(() => page.evaluate(() => document.querySelector("lit-theme").provider.subscriptions.size))
    .toBe(1);
});
