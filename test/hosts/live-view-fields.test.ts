import { expect, test } from "vitest";
import {
  attribute,
  disconnect,
  island,
  link,
  open,
  problems,
  scriptLiveViews,
} from "../support/scripted-live-view.ts";
import { expectText, startSite } from "../support/site.ts";

const site = await startSite({
  "picks.ts": `import { component, holo, prop } from "hologram-islands";
    export default component({
      props: { value: prop.list({ default: [] }) },
      state: ({ value }) => ({ picks: value }),
      field: { value: ({ picks }) => picks },
      actions: { add: (_, c) => c.putState("picks", [...c.state.picks, c.state.picks.length]) },
      template: holo\`<p>{@picks.join()}</p><button type="button" $click="add">+</button>\`,
    });`,
  "text.ts": `import { component, holo, prop } from "hologram-islands";
    export default component({
      props: { value: prop.list({ default: [] }) },
      state: ({ value }) => ({ text: value.join() }),
      field: { value: ({ text }) => text },
      actions: { edit: ({ event }, c) => c.putState("text", event.value) },
      template: holo\`<input value={@text} $change="edit" />\`,
    });`,
});
const script = await scriptLiveViews(site);

let renders = 0;

/** What `<.island field>` writes. Its id is its component's name. */
function field(id, values = [], { name = `f[${id}][]`, disabled = false, invalid = false, more = "" } = {}) {
  const served = attribute({ name, values, disabled, invalid, render: ++renders });
  const children = (values.length ? values : [""])
    .map((value) => `<input type="hidden" data-holo name="${name}" value="${value}">`)
    .join("");
  const attributes = `name="${name}" data-holo-field="${served}" ${more}`;
  return island(id, `holo-${id}`, { value: values }, { more: attributes, children });
}

const form = (fields, events = 'phx-change="validate" phx-submit="save"') =>
  `<form id="f" ${events}><input id="other" name="other">${fields}<button id="save">Save</button></form>`;
const paramsOf = ({ value }) => decodeURIComponent(value).replace(/(_unused_)?other=\w*&/g, "");
const sent = (live) => expect.poll(() => live.events.map(paramsOf));
const typed = (page) => expect.poll(() => page.inputValue("#text input"));
const picks = (page) => expectText(page, "#picks p");

/** Patches the view, and waits until the hook has dealt with it. */
async function patch(page, live, html) {
  live.render(`${html}<i id="patch-${++renders}"></i>`);
  await page.waitForSelector(`#patch-${renders}`, { state: "attached" });
}

/** A view whose replies wait until `answer` gives each its form. */
function slowView(html) {
  const waiting = [];
  const live = script({ first: html }, { reply: () => new Promise((resolve) => waiting.push(resolve)) });
  const answer = async (next) => {
    await expect.poll(() => waiting.length).toBeGreaterThan(0);
    waiting.shift()(next ? { 0: next } : {});
  };
  return { ...live, answer };
}

const settled = (page) => page.waitForSelector("#f:not(.phx-change-loading, .phx-submit-loading)");

test.each(["eager", "interaction"])(
  "a field is unused until it is touched, also in recovery (%s)",
  async (load) => {
    const live = script({ first: form(field("picks", [], { more: `load="${load}"` })) });
    const page = await open(live);
    if (load === "eager") await page.waitForSelector("#picks button");
    const params = () => expect.poll(() => live.events.map((event) => paramsOf(event).split("&").sort()));
    const unused = ["f[_unused_picks][]=", "f[picks][]="];
    await page.fill("#other", "a");
    await params().toEqual([unused]);
    await (await disconnect(page, live))();
    await params().toEqual([unused, unused]);
    await page.click("#save");
    await params().toEqual([unused, unused, ["f[picks][]="]]);
    expect(await problems(page)).toEqual([]);
  },
);

test("typing makes one phx-change, named after the island and debounced by it", async () => {
  const live = script({ first: form(field("text", [], { more: 'phx-debounce="blur"' })) });
  const page = await open(live);
  await page.locator("#text input:visible").pressSequentially("abc");
  await page.focus("#other");
  await sent(live).toEqual(["f[text][]=abc"]);
  expect(live.events[0].meta._target).toBe("f[text][]");
});

test("the server's value, name and disabled reach the field, and fire no change", async () => {
  const live = script({ first: form(field("picks", ["a"])) });
  const page = await open(live);
  await picks(page).toBe("a");
  await patch(page, live, form(field("picks", ["b", "c"], { name: "g[]" })));
  await picks(page).toBe("b,c");
  await page.click("#save");
  await settled(page);
  await patch(page, live, form(field("picks", ["b", "c"], { name: "g[]", disabled: true })));
  await page.fill("#other", "a");
  await sent(live).toEqual(["g[]=b&g[]=c", "other=a"]);

  await page.evaluate(() => document.forms[0].reset());
  await picks(page).toBe("b,c");
  expect(await problems(page)).toEqual([]);
});

test("a submit's reply resets the field though it has no patch, but not what was typed since", async () => {
  const live = slowView(form(field("text"), 'phx-submit="save"'));
  const page = await open(live);
  const send = async (text) => {
    await page.locator("#text input:visible").fill(text);
    await page.keyboard.press("Enter");
  };
  await send("one");
  await live.answer();
  await typed(page).toBe("");

  await send("two");
  await page.fill("#text input", "three");
  await live.answer();
  await settled(page);
  await page.focus("#other");
  await patch(page, live, form(field("text"), 'phx-submit="save"'));
  await typed(page).toBe("three");
});

test("the server can overrule an edit with the value that it last sent", async () => {
  const live = slowView(form(field("picks", ["a"])));
  const page = await open(live);
  await page.click("#picks button");
  await picks(page).toBe("a,1");
  await live.answer(form(field("picks", ["a"])));
  await picks(page).toBe("a");
});

test("a late patch waits for a debounced edit", async () => {
  const debounced = (values) => form(field("picks", values, { more: 'phx-debounce="blur"' }));
  const live = slowView(debounced([]));
  const page = await open(live);
  await page.click("#picks button");
  await patch(page, live, debounced(["late"]));
  await picks(page).toBe("0");
  await page.focus("#other");
  await live.answer(debounced(["0"]));
  await settled(page);
  await picks(page).toBe("0");
  await sent(live).toEqual(["f[picks][]=0"]);
});

test("the server's spelling waits until the user has left the input", async () => {
  const live = slowView(form(field("text")));
  const page = await open(live);
  await page.locator("#text input:visible").pressSequentially("ab");
  await live.answer(form(field("text", ["A"])));
  await live.answer(form(field("text", ["AB"])));
  await settled(page);
  await typed(page).toBe("ab");
  await page.focus("#other");
  await typed(page).toBe("AB");
  expect(live.events).toHaveLength(2);
});

test("a lazy field submits the server's latest value, and starts when it has an error", async () => {
  const lazy = (options) => form(field("picks", ["a"], { more: 'load="interaction"', ...options }));
  const live = script({ first: lazy() });
  const page = await open(live);
  await patch(page, live, lazy({ name: "moved[]" }));
  await page.click("#save");
  await sent(live).toEqual(["moved[]=a"]);
  expect(await page.locator("#picks p").count()).toBe(0);
  await patch(page, live, lazy({ invalid: true }));
  await picks(page).toBe("a");
});

test("an edit does not follow the visitor to the next record's form", async () => {
  const live = script({
    first: link("second", "redirect") + form(field("picks")),
    second: form(field("picks", ["b"])),
  });
  const page = await open(live);
  await page.click("#picks button");
  await page.click("#to-second");
  await picks(page).toBe("b");
});
