import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const actions = `
  state: { log: [], count: 0, user: { name: "a", tags: ["x"] } },
  actions: {
    note: ({ event, ...params }, c) => c.putState("log", [...c.state.log, params]),
    add: (_, c) => c.putState("count", c.state.count + 1),
    forms: (_, c) => c.putState({ count: 5 }).putState(["user", "name"], "b").putState(["user", "tags", 1], "y"),
    pure: (_, c) => { c.putState("count", 99).putAction("add"); return c; },
    chain: (_, c) => c.putAction("add").putAction("note", { n: 1 }).putAction({ name: "note", params: { n: 2 } }),
    later: (_, c) => c.putAction({ name: "note", params: { n: "late" }, delay: 60 }).putAction("note", { n: "now" }),
    other: (_, c) => c.putAction({ name: "add", target: "second" }),
    async slow(_, c) { await new Promise((resolve) => { window.finish = resolve; }); return c.putState(["user", "name"], "slow"); },
    broken(_, c) { c.putState("count", 99); throw new Error("out of luck"); },
    async rejected() { throw new Error("later out of luck"); },
    forgetful(_, c) { c.putState("count", 99); },
    down: ({ n }, c) => (n ? c.putState("count", c.state.count + 1).putAction("down", { n: n - 1 }) : c),
    ping: (_, c) => c.putAction("ping"),
    fork: (_, c) => c.putAction("fork").putAction("fork"),
    spin: async (_, c) => c.putAction("spin"),
    tell: (_, c) => c.putState("count", 3).putEvent("told", { n: 1 }),
    measure: (_, c) => c.putState("log", [c.element.querySelector("output").textContent]),
    addThenMeasure: (_, c) => c.putAction("add").putAction("measure"),
  },`;

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "acts.ts": componentSource(
      `<output>{@count}</output><p>{JSON.stringify(@log)}</p><address>{JSON.stringify(@user)}</address>
      <button id="text" $click="note"></button>
      <button id="atom" $click={:note}></button>
      <button id="shorthand" $click={:note, a: 1, b: @count ? :some : :none}></button>
      <button id="longhand" $click={action: :note, params: %{a: 1, deep: %{b: :c}}}></button>
      <button id="plain" $click={action: "note", params: { a: 2 }}></button>
      <button id="delayed" $click={action: :note, params: %{late: true}, delay: 60}></button>
      <button id="target" $click={action: :add, target: "second"}></button>
      <button id="add" $click="add"></button>`,
      actions,
    ),
    "starter.ts": componentSource(
      "<p>{@from} {@mounted}</p>",
      `props: { n: prop.integer() },
       state: (props) => ({ from: "state " + props.n, mounted: "" }),
       init(props, c) { window.inits = (window.inits ?? 0) + 1; return c.putState("from", "init " + props.n).putAction("mounted"); },
       actions: { mounted: (_, c) => c.putState("mounted", "after " + document.querySelector("p").textContent) },`,
    ),
    "memo.ts": componentSource(
      "<p>{counted(@a)} {@b}</p>",
      "props: { a: prop.integer(), b: prop.integer() },",
      "const counted = (n) => { window.calls = (window.calls ?? 0) + 1; return n; };",
    ),
    "fragile.ts": componentSource("<p>{@user.name}</p>", "props: { user: prop.map() },"),
  });
});

const open = () => site.open('<holo-acts cid="first"></holo-acts><holo-acts id="second"></holo-acts>');
const run = (page, name, params?) =>
  page.evaluate(([name, params]) => Hologram.dispatchAction(name, "first", params), [name, params]);
const first = (selector) => `[cid=first] ${selector}`;

test.each([
  ["text", {}],
  ["atom", {}],
  ["shorthand", { a: 1, b: "none" }],
  ["longhand", { a: 1, deep: { b: "c" } }],
  ["plain", { a: 2 }],
  ["delayed", { late: true }],
])("the %s binding runs its action", async (id, params) => {
  const page = await open();
  await page.click(first(`#${id}`));
  await expectText(page, first("p")).toBe(JSON.stringify([params]));
});

test("a binding and putAction reach another island by its cid or id", async () => {
  const page = await open();
  await page.click(first("#target"));
  await run(page, "other");
  await expectText(page, "#second output").toBe("2");
  await expectText(page, first("output")).toBe("0");
});

test("putState takes a key, an object or a path, and leaves other instances alone", async () => {
  const page = await open();
  await run(page, "forms");
  await expectText(page, first("address")).toBe('{"name":"b","tags":["x","y"]}');
  await expectText(page, first("output")).toBe("5");
  await expectText(page, "#second address").toBe('{"name":"a","tags":["x"]}');
});

test("the methods are pure: only the value that is returned counts", async () => {
  const page = await open();
  await run(page, "pure");
  await expectText(page, first("output")).toBe("0");
});

test("chained actions run in order, and delayed ones later", async () => {
  const page = await open();
  await run(page, "chain");
  await run(page, "later");
  await expectText(page, first("p")).toBe('[{"n":1},{"n":2},{"n":"now"},{"n":"late"}]');
  await expectText(page, first("output")).toBe("1");
});

test("an async action's patches apply to the state as it is by then", async () => {
  const page = await open();
  await run(page, "slow");
  await run(page, "forms");
  await page.evaluate(() => finish());
  await expectText(page, first("address")).toBe('{"name":"slow","tags":["x","y"]}');
  await expectText(page, first("output")).toBe("5");
});

test("many updates in one tick write to the DOM once", async () => {
  const page = await open();
  const writes = await page.evaluate(async () => {
    const records = [];
    new MutationObserver((more) => records.push(...more)).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    for (let i = 0; i < 5; i++) document.querySelector("#add").click();
    Hologram.dispatchAction("down", "first", { n: 5 });
    await new Promise((resolve) => setTimeout(resolve));
    return records.map((record) => record.target.data);
  });
  expect(writes).toEqual(["10"]);
});

test("an expression is evaluated again only when its inputs change", async () => {
  const page = await site.open('<holo-memo a="1" b="1"></holo-memo>');
  await page.locator("holo-memo").evaluate((island) => Object.assign(island, { b: 2 }));
  await expectText(page, "p").toBe("1 2");
  expect(await page.evaluate(() => calls)).toBe(1);
});

test.each([
  ["broken", "action_failed", "out of luck"],
  ["rejected", "action_failed", "later out of luck"],
  ["forgetful", "action_failed", '"forgetful" must return the component'],
  ["missing", "unknown_action", '<holo-acts> has no action "missing"'],
  ["constructor", "unknown_action", 'no action "constructor"'],
])("the action %s is reported, and leaves the state and all islands working", async (name, code, text) => {
  const page = await open();
  await run(page, name);
  await expect.poll(page.errors).toEqual([{ code, message: expect.stringContaining(text) }]);
  await page.click(first("#add"));
  await page.click("#second #add");
  expect(await page.locator("output").allTextContents()).toEqual(["1", "1"]);
  expect(page.uncaught).toEqual([]);
});

test("a template that throws is reported, and recovers with the next good value", async () => {
  const page = await site.open("<holo-fragile></holo-fragile>");
  expect(await page.errors()).toMatchObject([{ code: "render_failed" }]);
  await page.locator("holo-fragile").evaluate((island) => Object.assign(island, { user: { name: "ok" } }));
  await expectText(page, "p").toBe("ok");
});

test.each(["ping", "fork", "spin"])(
  "the endless chain %s is stopped by name, and the island lives on",
  async (name) => {
    const page = await open();
    await run(page, name);
    await expect
      .poll(page.errors)
      .toEqual([{ code: "endless_chain", message: expect.stringContaining(`"${name}"`) }]);
    await run(page, "down", { n: 5000 });
    await expectText(page, first("output")).toBe("5000");
  },
);

test("putEvent reaches the host once the DOM shows the new state", async () => {
  const page = await open();
  const seen = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("told", ({ detail, composed, target }) =>
          resolve([detail, composed, target.querySelector("output").textContent]),
        );
        Hologram.dispatchAction("tell", "first");
      }),
  );
  expect(seen).toEqual([{ n: 1 }, true, "3"]);
});

test("component.element is up to date in a chained action", async () => {
  const page = await open();
  await run(page, "addThenMeasure");
  await expectText(page, first("p")).toBe('["1"]');
});

test.each(["client", "server"])(
  "init runs once after a %s render, and its action once the DOM is there",
  async (side) => {
    const page = await site.open(
      side === "client" ? '<holo-starter n="1"></holo-starter>' : await site.render("holo-starter", { n: 1 }),
    );
    await expectText(page, "p").toBe("init 1 after init 1");
    await page.locator("holo-starter").evaluate((island) => island.setAttribute("n", "2"));
    expect(await page.evaluate(() => inits)).toBe(1);
  },
);
