import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { islandsReady, startSite } from "../../support/site.ts";

const START = {
  text: "a",
  number: 1,
  range: 150,
  date: "2020-01-02",
  area: "x",
  box: false,
  radio: "s",
  one: "b",
  many: ["a"],
  typed: "t",
  spread: "p",
};
const OPTIONS = '<option value="a">A</option><option value="b">B</option><option value="c">C</option>';

/** `$change=@key` is short for a binding that stores the value under that key, through the page's `convert`. */
const form = (template, state, preamble = "") =>
  componentSource(
    template.replace(/=@(\w+)/g, '={:store, key: "$1"}'),
    `state: ${JSON.stringify(state)},
     actions: {
       store({ key, event }, c) {
         const put = (value) => (value === undefined ? c : c.putState(key, value));
         const value = convert(event.value);
         return value instanceof Promise ? value.then(put) : put(value);
       },
       put: (values, c) => c.putState(values),
       note(params, c) { notes.push(params); return c; },
       send(params, c) { notes.push({ ...params, state: c.state.text }); return c.putState("text", ""); },
       tell(_, c) { window.told = c.state; return c; },
     },`,
    preamble,
  );

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "kinds.ts": form(
      `<form>
        <input id="text" value={@text} $change=@text />
        <input id="number" type="number" step="any" value={@number} $change=@number />
        <input id="range" type="range" max={@max} value={@range} $change=@range />
        <input id="date" type="date" value={@date} $change=@date />
        <textarea id="area" value={@area} $change=@area />
        <input id="box" type="checkbox" checked={@box} $change=@box />
        {%for size <- ["s", "m"]}<input id={size} type="radio" name="size" value={size} checked={@radio === size} $change=@radio />{/for}
        <select id="one" value={@one} $change=@one>${OPTIONS}</select>
        <select id="many" multiple value={@many} $change=@many>${OPTIONS}</select>
        <input id="typed" type={@type} value={@typed} $change=@typed />
        <input id="spread" ...{{ value: @spread }} $change=@spread />
      </form>`,
      { ...START, max: 200, type: "text" },
    ),
    "typing.ts": form(
      `<p>{@n}</p>{%if @n % 2}<hr />{/if}
      <input id="plain" value={@text} $change=@text />
      <textarea value={@text} $change=@text />
      <input id="second" value={@text} $change="note" $change=@text />
      <input id="delayed" value={@text} $change={action: :store, params: %{key: "text"}, delay: 30} />
      <input id="free" value={@text} />
      <form $submit={:send, rendered: @text}><input id="debounced" name="q" value={@text} $change.debounce(60000)=@text /></form>`,
      { text: "ad", n: 0 },
    ),
    "data.ts": form(
      `<form id="all" $change="note" $submit="note">
        <input name="title" value="t" /><textarea name="body">b</textarea><input type="checkbox" name="agreed" value="yes" />
        <input type="checkbox" name="tags" value="x" checked /><input type="checkbox" name="tags" value="y" />
        <input name="line" value="1" /><input name="line" value="2" /><input name="ids[]" value="7" />
        <input type="radio" name="size" value="s" /><input type="radio" name="size" value="m" checked /><input type="radio" name="unset" />
        <select name="one">${OPTIONS}</select><select name="many" multiple>${OPTIONS}</select>
        <input name="off" disabled /><fieldset disabled><input name="nested" /></fieldset><input value="nameless" /><input type="file" name="file" />
        {%for name <- ["elements", "action", "length", "id", "submit", "matches"]}<input type="hidden" name={name} value="v" />{/for}
        <button id="save" name="intent" value="save">s</button><button id="clash" name="action" value="drop">d</button>
      </form><input form="all" name="outside" value="o" />`,
      {},
    ),
    "loose.ts": form(
      `<{@tag} $change="note"><input id="unbound" name="a" $change=@text /><input id="bare" name="b" /></{@tag}>
      <input id="file" type="file" $change=@file /><input id="files" type="file" multiple $change=@files />
      <select value={@one}><Later cid="later" /></select>`,
      { tag: "form", text: "", one: "b", file: null, files: [] },
      'import Later from "./later.ts";',
    ),
    "later.ts": form("{%for o <- @all}<option>{o}</option>{/for}", { all: [] }),
  });
});

const SETUP = "<script>notes = []; convert = (value) => value</script>";

const withHelpers = (page) =>
  Object.assign(page, {
    put: (values, cid = "it") =>
      page.evaluate(([values, cid]) => Hologram.dispatchAction("put", cid, values), [values, cid]),
    state: () =>
      page.evaluate(() => {
        Hologram.dispatchAction("tell", "it");
        return told;
      }),
    convert: (source) => page.evaluate(`void (convert = ${source})`),
    take: () => page.evaluate(() => notes.splice(0)),
    /** The focused field's text, with a | at the caret. */
    caret: () =>
      page.evaluate(() => {
        const { value, selectionEnd } = document.activeElement;
        return `${value.slice(0, selectionEnd)}|${value.slice(selectionEnd)}`;
      }),
    async placeCaret(selector, at) {
      await page.focus(selector);
      await page.$eval(selector, (field, at) => field.setSelectionRange(at, at), at);
    },
  });

const open = async (name) => withHelpers(await site.open(`${SETUP}<holo-${name} cid="it"></holo-${name}>`));

/** Shows the server's markup, lets the user act, and only then loads the code. */
async function hydrateAfter(name, act) {
  const page = withHelpers(await newPage());
  await page.goto(site.publish(SETUP + (await site.render(`holo-${name}`, {}, { cid: "it" })), ""));
  await act(page);
  await page.addScriptTag({ url: "/hologram/holo.js" });
  await islandsReady(page, site.result.islands);
  return page;
}

const shown = (page) =>
  page.evaluate(() => {
    const values = [...document.querySelectorAll("[id]:is(input, select, textarea):not([type=radio])")].map(
      (field) => {
        if (field.multiple) return [field.id, [...field.selectedOptions].map(({ value }) => value)];
        return [field.id, field.type === "checkbox" ? field.checked : field.value];
      },
    );
    return { ...Object.fromEntries(values), radio: document.querySelector("[type=radio]:checked")?.value };
  });

const SHOWN_AT_START = { ...START, number: "1", range: "150" };
const EDITED = {
  text: "b",
  number: "2",
  range: "7",
  date: "2021-03-04",
  area: "y\nz",
  box: true,
  radio: "m",
  one: "c",
  many: ["b", "c"],
  typed: "u",
  spread: "q",
};

async function editAll(page) {
  // In Firefox, `fill` adds to what a number field holds.
  await page.press("#number", "ControlOrMeta+a");
  await page.keyboard.type(EDITED.number);
  for (const id of ["text", "range", "date", "area", "typed", "spread"])
    await page.fill(`#${id}`, EDITED[id]);
  for (const id of ["box", "m"]) await page.click(`#${id}`);
  for (const id of ["one", "many"]) await page.selectOption(`#${id}`, EDITED[id]);
}

test.each([
  ["drawn in the browser", () => open("kinds")],
  ["hydrated", () => hydrateAfter("kinds", () => {})],
])(
  "every kind of field, %s, follows rejected and accepted edits, a reset and the state",
  async (_, start) => {
    const page = await start();
    expect(await shown(page)).toEqual(SHOWN_AT_START);
    expect(await page.state()).toMatchObject(START);

    await page.convert("() => undefined");
    await editAll(page);
    expect(await shown(page)).toEqual(SHOWN_AT_START);

    await page.convert("(value) => value");
    await editAll(page);
    expect(await page.state()).toMatchObject(EDITED);
    expect(await shown(page)).toEqual(EDITED);
    await page.$eval("form", (form) => form.reset());
    expect(await shown(page)).toEqual(EDITED);

    await page.put(START);
    expect(await shown(page)).toEqual(SHOWN_AT_START);
    expect([await page.errors(), page.uncaught]).toEqual([[], []]);
  },
);

test("what was entered before hydration stays, and reaches the state", async () => {
  const page = await hydrateAfter("kinds", async (page) => {
    await editAll(page);
    await page.placeCaret("#area", 1);
  });
  expect(await page.state()).toMatchObject(EDITED);
  expect(await shown(page)).toEqual(EDITED);
  expect(await page.caret()).toBe("y|\nz");
});

test("an early edit also reaches the bindings of unsynchronised fields and of the form, once", async () => {
  const page = await hydrateAfter("loose", async (page) => {
    await page.fill("#unbound", "early");
    await page.fill("#bare", "bird");
  });
  expect(await page.state()).toMatchObject({ text: "early", file: null });
  expect(await page.take()).toEqual([{ event: { a: "early", b: "bird" } }]);
});

test("a field follows changes to its type and limits", async () => {
  const page = await open("kinds");
  await page.put({ range: 300 });
  await page.put({ max: 400, type: "checkbox", typed: "v" });
  await page.put({ type: "password" });
  await page.convert("() => undefined");
  await page.type("#typed", "x");
  expect(await shown(page)).toMatchObject({ range: "300", typed: "v" });
});

test("a number or a date can be typed through its incomplete forms", async () => {
  const page = await open("kinds");
  await page.convert("Number");
  await page.locator("#number").selectText();
  await page.keyboard.type("-1.050");
  expect([await page.inputValue("#number"), (await page.state()).number]).toEqual(["-1.050", -1.05]);
  await page.convert("(value) => value || undefined");
  await page.press("#date", "Backspace");
  await page.keyboard.type("11");
  expect((await page.state()).date).toBe("2020-11-02");
});

test("files arrive as File objects, and a select follows options that a child renders", async () => {
  const page = await open("loose");
  const file = (name) => ({ name, mimeType: "text/plain", buffer: Buffer.from("x") });
  await page.setInputFiles("#file", file("a.txt"));
  await page.setInputFiles("#files", [file("b.txt"), file("c.txt")]);
  await page.state();
  expect(await page.evaluate(() => [told.file, ...told.files].map(({ name }) => name))).toEqual([
    "a.txt",
    "b.txt",
    "c.txt",
  ]);
  await page.put({ all: ["a", "b"] }, "later");
  expect(await page.inputValue("select")).toBe("b");
});

test("a form's $change and $submit give every field", async () => {
  const page = await open("data");
  const fields = {
    ...{ title: "xt", body: "b", agreed: false, tags: ["x"], line: ["1", "2"], "ids[]": ["7"], size: "m" },
    ...{ one: "a", many: [], file: null, outside: "o" },
    ...{ elements: "v", action: "v", length: "v", id: "v", submit: "v", matches: "v" },
  };
  await page.placeCaret("[name=title]", 0);
  await page.keyboard.type("x");
  expect(await page.take()).toEqual([]);
  await page.keyboard.press("Tab");
  expect(await page.take()).toEqual([{ event: fields }]);

  await page.click("#clash");
  expect(await page.take()).toEqual([{ event: { ...fields, action: ["v", "drop"] } }]);
  await page.check("[name=agreed]");
  await page.selectOption("[name=many]", ["a", "c"]);
  await page.click("#save");
  expect((await page.take()).at(-1)).toEqual({
    event: { ...fields, agreed: true, many: ["a", "c"], intent: "save" },
  });
});

test.each(["#plain", "textarea"])(
  "the caret in %s stays put when an action changes or rejects the edit",
  async (field) => {
    const page = await open("typing");
    await page.placeCaret(field, 1);
    await page.put({ n: 1 });
    await page.put({ text: "ade" });
    expect(await page.caret()).toBe("a|de");
    await page.convert("(value) => /\\d/.test(value) ? undefined : value.toUpperCase().slice(0, 5)");
    await page.keyboard.type("b1c");
    expect(await page.caret()).toBe("ABC|DE");
    await page.keyboard.type("x");
    expect(await page.caret()).toBe("ABCX|D");

    await page.convert("(value) => value.length < 5 ? undefined : value + '/'");
    await page.keyboard.press("End");
    await page.keyboard.press("Backspace");
    expect(await page.caret()).toBe("ABCXD|");
    await page.keyboard.type("1");
    expect(await page.caret()).toBe("ABCXD1/|");
  },
);

test("older state does not overwrite typing while an async action runs", async () => {
  const page = await open("typing");
  await page.convert("(value) => new Promise((resolve) => notes.push(() => resolve(value.toUpperCase())))");
  await page.placeCaret("#plain", 1);
  await page.keyboard.type("bc");
  await page.evaluate(() => notes.shift()());
  expect([await page.caret(), await page.inputValue("#free")]).toEqual(["abc|d", "ABD"]);
  await page.evaluate(() => notes.shift()());
  expect(await page.caret()).toBe("ABC|D");
});

test("an edit outlasts an earlier binding, a delay and unrelated renders", async () => {
  const page = await open("typing");
  await page.placeCaret("#second", 1);
  await page.keyboard.type("b");
  expect([await page.caret(), (await page.state()).text]).toEqual(["ab|d", "abd"]);

  await page.convert("(value) => value.includes('1') ? undefined : value");
  await page.placeCaret("#delayed", 2);
  await page.keyboard.type("xyz", { delay: 20 });
  await expect.poll(page.state).toMatchObject({ text: "abxyzd" });
  await page.keyboard.type("1");
  await expect.poll(page.caret).toBe("abxyz|d");

  await page.placeCaret("#free", 0);
  await page.keyboard.type("1");
  await page.put({ n: 1 });
  expect(await page.caret()).toBe("1|abxyzd");
});

test.each([
  ["Enter", (page) => page.keyboard.press("Enter")],
  ["a script", (page) => page.$eval("form", (form) => form.requestSubmit())],
])("a submit by %s sees what a debounced action made of the typing", async (_, submit) => {
  const page = await open("typing");
  await page.convert("(value) => value.toUpperCase()");
  await page.placeCaret("#debounced", 1);
  await page.keyboard.type("bc");
  await page.put({ n: 1, text: "other" });
  expect(await page.caret()).toBe("abc|d");
  await submit(page);
  expect(await page.take()).toEqual([{ rendered: "ABCD", state: "ABCD", event: { q: "ABCD" } }]);
  expect(await page.caret()).toBe("|");
});

test.skipIf(process.env.HOLO_BROWSER === "firefox").each(["#plain", "textarea"])(
  "a composition in %s is left alone until it ends",
  async (field) => {
    const page = await open("typing");
    const session = await page.context().newCDPSession(page);
    const compose = (text) =>
      session.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });
    await page.convert("(value) => value.toUpperCase()");
    await page.placeCaret(field, 1);
    await compose("k");
    await page.put({ n: 1 });
    await compose("ka");
    expect(await page.caret()).toBe("aka|d");
    await session.send("Input.insertText", { text: "か" });
    await expect.poll(page.caret).toBe("Aか|D");
    expect((await page.state()).text).toBe("AかD");
  },
);
