import { beforeAll, describe, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const counts = "state: { hits: 0 }, actions: { hit: (_, c) => c.putState('hits', c.state.hits + 1) },";
const imports = (...names) =>
  names.map((name) => `import ${name} from "./${name.toLowerCase()}.ts";`).join("\n");

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "plain.ts": componentSource(
      '<button id={@name} $click="hit"></button><slot />',
      "props: { name: prop.string() },",
    ),
    "box.ts": componentSource(
      '<output id="box">{@hits}</output><Plain name="in-box" /><slot />',
      counts,
      imports("Plain"),
    ),
    "scopes.ts": componentSource(
      `<output id="top">{@hits}</output>
      <Plain name="stateless"><Plain name="twice-stateless" /></Plain>
      <Box cid="box"><button id="slotted" $click="hit">{@hits}</button><Plain name="slotted-stateless" /></Box>
      <button id="aimed" $click={action: :hit, target: "box"}></button>`,
      counts,
      imports("Plain", "Box"),
    ),
    "item.ts": componentSource(
      '<li id={@name}><button $click="hit">{@name} {@origin} {@hits}</button></li>',
      `props: { name: prop.string() },
       state: { hits: 0, origin: "" },
       init(props, c) { (window.inits ??= []).push(props.name); return c.putState("origin", "browser"); },
       serverInit: async (_, c) => c.putState("origin", "server").putAction("hit"),
       actions: { hit: (_, c) => c.putState("hits", c.state.hits + 1) },
       commands: { bump: (_, server) => server.putAction("hit") },`,
    ),
    "items.ts": componentSource(
      '<ul>{%for name <- @names}<Item cid={name} name={name} />{/for}</ul><button id="bump" $click={command: :bump, target: "a"}></button>',
      "props: { names: prop.list() },",
      imports("Item"),
    ),
    "reader.ts": componentSource(
      "<i>{@theme}/{@cart}</i>",
      'props: { theme: prop.string({ fromContext: "theme", default: "none" }), cart: prop.integer({ fromContext: ["Shop", "cart"] }) },',
    ),
    "theme.ts": componentSource(
      "<slot />",
      `props: { name: prop.string() },
       init: (props, c) => c.putContext("theme", props.name),
       serverInit: (props, c) => c.putContext("theme", props.name),
       actions: { set: ({ key, value }, c) => c.putContext(key, value) },`,
    ),
    "middle.ts": componentSource("<Reader />", "", imports("Reader")),
    "themed.ts": componentSource(
      '<Reader /> <Theme cid="outer" name="dark"><Middle /> <Reader theme="own" /> <Theme cid="inner" name="blue"><Reader /></Theme></Theme>',
      "",
      imports("Reader", "Middle", "Theme"),
    ),
    "passer.ts": componentSource("<Item name={@value} />", "props: { value: prop.any() },", imports("Item")),
    "faulty.ts": componentSource(
      "{%if @attrs !== undefined}<p ...{@attrs}></p>{/if}{%if @tag}<{@tag} />{/if}<b>alive</b>",
      "props: { attrs: prop.any(), tag: prop.any() },",
    ),
    "scripted.ts": componentSource(
      "<script>(window.seen ??= []).push(\"{@text}\", '{@text}')</script>",
      "props: { text: prop.string() },",
    ),
    "locals.ts": `import { component, holo } from "hologram-islands";
      const Inner = component({
        state: { text: "local" },
        actions: { done: (_, c) => c.putState("text", "answered") },
        commands: { ask: (_, server) => server.putAction("done") },
        template: holo\`<button $click={command: :ask}>{@text}</button>\`,
      });
      export default component({ template: holo\`<Inner cid="inner" />\` });`,
  });
});

const setProps = (page, props) =>
  page.locator("body > :first-child").evaluate((island, props) => void Object.assign(island, props), props);

describe.each(["client", "server"])("after a %s render", (side) => {
  const open = async (tag, props = {}) =>
    site.open(
      side === "server"
        ? await site.render(tag, props)
        : `<${tag} data-props='${JSON.stringify(props)}'></${tag}>`,
    );

  test("an event goes to the nearest stateful component; slot content's goes to its author", async () => {
    const page = await open("holo-scopes");
    for (const id of ["stateless", "twice-stateless", "slotted", "slotted-stateless", "in-box", "aimed"])
      await page.click(`#${id}`);
    expect(await page.locator("#top, #box, #slotted").allTextContents()).toEqual(["4", "2", "4"]);
  });

  test("each instance is initialised once, on the side where it starts, and its state follows its cid", async () => {
    const page = await open("holo-items", { names: ["a", "b"] });
    const [origin, start] = side === "server" ? ["server", 1] : ["browser", 0];
    await page.click("#a button");
    await setProps(page, { names: ["c", "b", "a"] });
    expect(await page.locator("li").allTextContents()).toEqual([
      "c browser 0",
      `b ${origin} ${start}`,
      `a ${origin} ${start + 1}`,
    ]);
    expect(await page.evaluate(() => inits)).toEqual(side === "server" ? ["c"] : ["a", "b", "c"]);

    await page.click("#bump");
    await expectText(page, "#a").toBe(`a ${origin} ${start + 2}`);
    await setProps(page, { names: [] });
    await setProps(page, { names: ["a"] });
    await expectText(page, "ul").toBe("a browser 0");
  });

  test("context reaches descendants only, from the nearest provider, live", async () => {
    const page = await open("holo-themed");
    await expectText(page, "holo-themed").toBe("none/ dark/ own/ blue/");
    await page.evaluate(() => {
      Hologram.dispatchAction("set", "outer", { key: "theme", value: "light" });
      Hologram.dispatchAction("set", "outer", { key: ["Shop", "cart"], value: 3 });
    });
    await expectText(page, "holo-themed").toBe("none/ light/3 own/3 blue/3");
  });

  test("a script in a template runs once and gets its value exactly", async () => {
    const text = "</script><!--\"'`${x}\\\n\u2028😀";
    const page =
      side === "server"
        ? await open("holo-scripted", { text })
        : await site.open(`<holo-scripted text="${text.replaceAll('"', "&quot;")}"></holo-scripted>`);
    expect(await page.evaluate(() => seen)).toEqual([text, text]);
  });
});

test("the server renders context too", async () => {
  expect((await site.render("holo-themed")).replace(/<script.*|<[^>]*>/g, "")).toBe("none/ dark/ own/ blue/");
});

test("a stateless component is not initialised, and a computed prop that does not fit is reported", async () => {
  const page = await site.open('<holo-passer value="ok"></holo-passer>');
  await expectText(page, "li").toBe("ok 0");
  await setProps(page, { value: 5 });
  expect(await page.errors()).toEqual([
    { code: "invalid_prop", message: expect.stringContaining("<holo-item>: the prop name cannot be 5") },
  ]);
});

test("a component that is local to its module has commands too", async () => {
  const page = await site.open("<holo-locals></holo-locals>");
  await page.click("button");
  await expectText(page, "button").toBe("answered");
});

test.each([
  [{ attrs: null }, "needs an object"],
  [{ attrs: { $click: "x" } }, "$click cannot be bound through a spread"],
  [{ attrs: { onclick: "alert(1)" } }, '"onclick" cannot be set from a value'],
  [{ attrs: { 'a"><script': "" } }, "cannot be set from a value"],
  [{ tag: "script" }, "A dynamic tag cannot be script"],
  [{ tag: "img src=x" }, "A dynamic tag cannot be img src=x"],
  [{ tag: 5 }, "A dynamic tag cannot be 5"],
])("%j is refused on both sides", async (props, text) => {
  await expect(site.render("holo-faulty", props)).rejects.toThrow(text);
  const page = await site.open(`<holo-faulty data-props='${JSON.stringify(props)}'></holo-faulty>`);
  expect(await page.errors()).toEqual([{ code: "render_failed", message: expect.stringContaining(text) }]);
  await expectText(page, "b").toBe("alive");
});
