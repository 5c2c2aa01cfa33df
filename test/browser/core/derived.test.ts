import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import "../../../lib/elements/model/all-methods.js";
import { ComponentValue } from "../../../lib/elements/model/component-value.js";
import { derive } from "../../../lib/elements/model/derived.js";
import { newPage } from "../../support/browser.ts";
import { buildFailure, componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

/** One instance of a component with these derived values. `runs` lists what was computed. */
function instance(functions) {
  const runs = [];
  const counted = Object.entries(functions).map(([name, compute]) => [
    name,
    (variables) => runs.push(name) && compute(variables),
  ]);
  const owner = {};
  const at = (state) => {
    const variables = { ...state };
    derive(Object.fromEntries(counted), variables, owner);
    return variables;
  };
  return { at, runs };
}

const once = (compute, state) => instance({ value: compute }).at(state).value;

describe("tracking", () => {
  const [a, b] = [{ id: 1 }, { id: 2 }];

  test("only the branch that was taken counts, and a guard protects what is behind it", () => {
    const { at, runs } = instance({
      name: ({ user }) => user.name,
      label: (all) => (all.user ? all.name : all.guest),
      constant: () => [],
    });
    const user = { name: "a" };
    expect(at({ user, guest: "x" }).label).toBe("a");
    expect(at({ user, guest: "y" }).label).toBe("a");
    expect(at({ user: null, guest: "y" }).label).toBe("y");
    expect(at({ guest: 1 }).constant).toBe(at({ guest: 2 }).constant);
    expect(runs).toEqual(["label", "name", "label", "constant"]);
  });

  test("objects compare by identity, also inside collections", () => {
    const state = {
      list: [a, b],
      chosen: b,
      set: new Set([b]),
      notes: new Map([[b, "note"]]),
      byId: new Map([[2, b]]),
      groups: Object.assign(Object.create(null), { even: [b] }),
    };
    const compute = ({ list, chosen, set, notes, byId, groups }) => [
      list.indexOf(chosen),
      list.includes(chosen),
      set.has(chosen),
      notes.get(chosen),
      byId.get(2) === chosen,
      groups.even.includes(chosen),
    ];
    expect(once(compute, state)).toEqual([1, true, true, "note", true, true]);
  });

  test("two equal objects that become one are noticed", () => {
    const { at } = instance({ value: ({ left, right }) => `${left.id} ${right.id} ${left === right}` });
    expect(at({ left: a, right: { ...a } }).value).toBe("1 1 false");
    expect(at({ left: a, right: a }).value).toBe("1 1 true");
  });

  test("results hold the real objects", () => {
    const state = { list: [a, b], set: new Set([a]) };
    const result = once(
      ({ list, set }) => ({
        list,
        set,
        filtered: list.filter(({ id }) => id > 1),
        wrapped: list.map((item) => ({ item })),
        index: new Map(list.map((item) => [item.id, item])),
        unique: new Set(list),
      }),
      state,
    );
    expect(result.list).toBe(state.list);
    expect(result.set).toBe(state.set);
    for (const item of [
      result.filtered[0],
      result.wrapped[1].item,
      result.index.get(2),
      [...result.unique][1],
    ])
      expect(item).toBe(b);
  });

  test("frozen state, dates and instances with private fields can be read", () => {
    class Money {
      #cents = 250;
      get euros() {
        return this.#cents / 100;
      }
    }
    const order = Object.freeze({ lines: Object.freeze([Object.freeze({ n: 1 })]) });
    const compute = ({ order, day, price }) =>
      JSON.stringify([{ ...order }, Object.keys(order.lines), day.getTime(), price.euros]);
    expect(once(compute, { order, day: new Date(5), price: new Money() })).toBe(
      '[{"lines":[{"n":1}]},["0"],5,2.5]',
    );
  });

  test("a function in a result never reads old state", () => {
    const { at } = instance({ field: ({ user }) => user.name && ((key) => user[key]) });
    expect(at({ user: { name: "a", age: 1 } }).field("name")).toBe("a");
    expect(at({ user: { name: "a", age: 2 } }).field("age")).toBe(2);
  });

  test("changing what was read is refused with the remedy, and sorting a copy works", () => {
    const state = { list: [b, a] };
    for (const change of [(list) => list.sort(), (list) => list.push(a), (list) => delete list[0].id])
      expect(() => once(({ list }) => change(list), state)).toThrow("[...list].sort()");
    expect(once(({ list }) => [...list].sort((x, y) => x.id - y.id), state)[0]).toBe(a);
    expect(state.list).toEqual([{ id: 2 }, { id: 1 }]);
  });

  test("a memoised value always equals a fresh computation", () => {
    const functions = {
      open: ({ list }) => list.filter((item) => !item.done),
      total: ({ open }) => open.reduce((sum, item) => sum + item.n, 0),
      position: ({ list, chosen }) => [list.indexOf(chosen), chosen?.n, list.map((item) => item.n)],
      same: ({ chosen, other }) => [chosen?.n, other?.n, chosen === other],
      marked: ({ list, marks }) => list.map((item) => marks.has(item) && item.n),
      keys: ({ bag }) => Object.keys(bag),
      has: ({ bag }) => ["x" in bag, Object.hasOwn(bag, "y")],
      copy: ({ bag }) => ({ ...bag }),
      sorted: ({ list }) => [...list].sort((x, y) => x.n - y.n),
      branch: (all) => (all.chosen?.done ? all.total : all.bag.x),
    };
    const small = fc.nat(2);
    const item = fc.record({ n: small, done: fc.boolean() });
    const pointer = fc.constantFrom("chosen", "other");
    const change = fc.oneof(
      fc.array(item, { maxLength: 3 }).map((list) => () => [["list"], list]),
      fc.tuple(small, small).map(([at, n]) => ({ list }) => [list[at] ? ["list", at, "n"] : ["unused"], n]),
      fc.tuple(pointer, small).map(([key, at]) => ({ list }) => [[key], list[at]]),
      fc.tuple(pointer, small).map(([key, at]) => ({ list }) => [[key], { ...list[at] }]),
      small.map((at) => ({ list }) => [["marks"], new Set(list.slice(at))]),
      fc.constant(({ list }) => [["list"], list.toReversed()]),
      fc.constant(() => [["bag"], {}]),
      fc.tuple(fc.constantFrom("x", "y"), fc.constantFrom(undefined, 0, 1)).map(([key, n]) => () => [
        ["bag", key],
        n,
      ]),
    );
    const step = fc.tuple(change, fc.shuffledSubarray(Object.keys(functions)));
    const property = fc.property(fc.array(step, { minLength: 15, maxLength: 30 }), (steps) => {
      const { at } = instance(functions);
      let state = { list: [], marks: new Set(), bag: {} };
      for (const [patch, names] of steps) {
        state = new ComponentValue({ state }).putState(...patch(state)).state;
        const [memoised, fresh] = [at(state), { ...state }];
        for (const [name, compute] of Object.entries(functions)) fresh[name] = compute(fresh);
        expect(names.map((name) => memoised[name])).toEqual(names.map((name) => fresh[name]));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });
});

const mixinSource = (options) =>
  `import { mixin } from "hologram-islands"; export const shared = mixin({ ${options} });`;
const IMPORT_SHARED = 'import { shared } from "./shared.ts";';

describe("in a built site", () => {
  let site: Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => {
    site = await startSite({
      "profile.ts": componentSource(
        "<p>{@greeting} {@user.settings.theme} {@size} {@seen}</p>",
        `props: { word: prop.string({ default: "Hi" }) },
         state: { user: { profile: { name: "Ann" }, settings: { theme: "light" } }, seen: "" },
         derived: {
           greeting: ({ word, name }) => ran("greeting", word + " " + name),
           name: ({ user }) => ran("name", user.profile.name),
           length: ({ name }) => ran("length", name.length),
           size: ({ length }) => ran("size", length > 3 ? "long" : "short"),
           unused: () => ran("unused"),
         },
         serverInit: (_, c) => c.putState("seen", c.derived.name),
         actions: {
           put: ({ path, value }, c) => c.putState(path, value),
           rename(_, c) {
             const next = c.putState(["user", "profile", "name"], "Carla");
             return next.putState("seen", c.derived.name + ">" + next.derived.name);
           },
         },`,
        "const ran = (name, value) => { globalThis.runs?.push(name); return value; };",
      ),
      "cycle.ts": componentSource(
        "{@entry}",
        "derived: { entry: ({ a }) => a, a: ({ b }) => b, b: ({ a }) => a },",
      ),
      "shared.ts": mixinSource(`
        state: { count: 0 },
        derived: { double: ({ count }) => count * 2 },
        actions: { add: (_, c) => c.putState("count", c.state.count + 1) },`),
      "one.ts": componentSource(
        '<button $click="add">{@count} {@double}</button>',
        "mixins: [shared],",
        IMPORT_SHARED,
      ),
      "two.ts": componentSource(
        '<button $click="add">{@label}</button>',
        "mixins: [shared, named], derived: { label: ({ unit, double }) => double + unit },",
        `${IMPORT_SHARED} import { mixin } from "hologram-islands";
         const named = mixin({ state: () => ({ unit: "kg" }) });`,
      ),
    });
  });

  test("a value is computed again only when a path that it read has changed", async () => {
    const html = await site.render("holo-profile", {}, { cid: "me" });
    expect(html).toContain("<p>Hi Ann light short Ann</p>");
    const page = await site.open(`<script>runs = []</script>${html}`);
    const runsAfter = async (action, params, text) => {
      await page.evaluate(([name, params]) => Hologram.dispatchAction(name, "me", params), [action, params]);
      await expectText(page, "p").toBe(text);
      return page.evaluate(() => runs.splice(0).sort());
    };
    const put = (path, value, text) => runsAfter("put", { path: path.split("."), value }, text);

    expect(await page.evaluate(() => runs.splice(0).sort())).toEqual(["greeting", "length", "name", "size"]);
    expect(await put("user.settings.theme", "dark", "Hi Ann dark short Ann")).toEqual([]);
    expect(await put("user.profile.name", "Bob", "Hi Bob dark short Ann")).toEqual([
      "greeting",
      "length",
      "name",
    ]);
    expect(await runsAfter("rename", {}, "Hi Carla dark long Bob>Carla")).toEqual([
      "greeting",
      "length",
      "name",
      "size",
    ]);

    await page.evaluate(() => document.querySelector("holo-profile").setAttribute("word", "Yo"));
    await expectText(page, "p").toContain("Yo Carla");
    expect(await page.evaluate(() => runs)).toEqual(["greeting"]);
    expect(await page.errors()).toEqual([]);
  });

  test("a cycle is named, on both sides", async () => {
    await expect(site.render("holo-cycle")).rejects.toThrow("cycle: a -> b -> a.");
    const page = await site.open("<holo-cycle></holo-cycle>");
    expect(await page.errors()).toEqual([
      { code: "render_failed", message: expect.stringContaining("cycle: a -> b -> a.") },
    ]);
  });

  test("components share a mixin, and each instance has its own state", async () => {
    const rendered = await site.render("holo-two");
    expect(rendered).toContain(">0kg<");
    const page = await site.open(`<holo-one id="a"></holo-one><holo-one id="b"></holo-one>${rendered}`);
    await page.click("#a button");
    await page.dblclick("holo-two button");
    expect(await page.locator("button").allTextContents()).toEqual(["1 2", "0 0", "4kg"]);
    expect(await page.errors()).toEqual([]);
  });
});

describe("a name that a mixin and its component both declare", () => {
  const files = (shared, own) => ({
    "shared.ts": mixinSource(shared),
    "user.ts": componentSource("<p></p>", `mixins: [shared], ${own},`, IMPORT_SHARED),
  });
  const clashes = [
    ["state: { count: 0 }", "state: { count: 1 }"],
    ["state: { count: 0 }", "derived: { count: () => 1 }"],
    ["state: { count: 0 }", "props: { count: prop.integer() }"],
    ["actions: { count: (_, c) => c }", "actions: { count: (_, c) => c }"],
  ];

  test.each(clashes)("fails the build: %s with %s", async (shared, own) => {
    expect((await buildFailure(files(shared, own))).message).toMatch(/count is declared in .* and again in/);
  });

  test("is reported in the browser if the build cannot see it", async () => {
    const modules = clashes.map(([shared, own], index) => [
      `clash${index}.ts`,
      componentSource(
        "<p></p>",
        `mixins: [shared], ${own},`,
        mixinSource(shared.replace("count", '["co" + "unt"]')),
      ),
    ]);
    const site = await startSite(Object.fromEntries(modules));
    const tags = clashes.map((_, index) => `holo-clash${index}`);
    const page = await newPage();
    await page.goto(site.publish(tags.map((tag) => `<${tag}></${tag}>`).join("")));
    await expect
      .poll(async () => (await page.errors()).map(({ message }) => message).sort())
      .toEqual(tags.map((tag) => expect.stringContaining(`<${tag}> gets count twice`)));
  });
});
