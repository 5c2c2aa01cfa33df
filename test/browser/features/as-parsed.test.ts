import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, islandsReady, LOADER, startSite } from "../../support/site.ts";

const FLAG = [""];

/** An element with some of these attributes, in any order, each written out, bound or spread. */
function element(tag, choices, children: fc.Arbitrary<unknown[]> = fc.constant([])) {
  const attribute = (name) =>
    fc.record({
      name: fc.constant(name),
      text: fc.constantFrom(...choices[name]),
      way: fc.constantFrom("static", "static", "bound", "bound", "spread"),
    });
  const names = Object.keys(choices);
  const attributes = fc
    .shuffledSubarray(names, { minLength: Math.max(0, names.length - 2) })
    .chain((chosen) => fc.tuple(...chosen.map(attribute)));
  const isDynamic = fc.constantFrom(false, false, false, true);
  return fc.record({ tag: fc.constant(tag), attributes, children, isDynamic });
}

const options = fc.array(element("option", { selected: FLAG, disabled: FLAG }, fc.constant(["o"])), {
  maxLength: 4,
  minLength: 2,
});
const range = { type: ["range"], min: ["-50", "200"], max: ["1000", "7"], step: ["7", "0.5"] };
const ELEMENTS = [
  element("input", { ...range, value: ["500", "2.5", "x"] }),
  element("input", range),
  element("input", {
    type: ["email", "number", "color", "date", "checkbox", "radio", "hidden", "url"],
    value: [" a@b.c , d@e.f ", "12", "#ABCDEF", "2020-02-03"],
    multiple: FLAG,
    checked: FLAG,
  }),
  element("select", { multiple: FLAG, size: ["1", "3"] }, options),
  element("select", { multiple: FLAG, required: FLAG }, options),
  element("textarea", { maxlength: ["2"], required: FLAG }, fc.constant(["text"])),
  element("video", { muted: FLAG, loop: FLAG, controls: FLAG }),
  element("audio", { muted: FLAG, loop: FLAG }),
  element("progress", { value: ["5"], max: ["10"] }),
  element("meter", { value: ["50"], min: ["20"], max: ["90"] }),
  element("details", { open: FLAG }),
];
const samples = ELEMENTS.flatMap((arbitrary) => fc.sample(arbitrary, { seed: 16, numRuns: 30 }));

function write(node, isTemplate) {
  if (typeof node === "string") return node;
  const attributes = node.attributes.map(({ name, text, way }) => {
    const value = JSON.stringify(text || true);
    if (!isTemplate || way === "static") return ` ${name}="${text}"`;
    return way === "bound" ? ` ${name}={${value}}` : ` ...{{ ${name}: ${value} }}`;
  });
  const tag = isTemplate && node.isDynamic ? `{@tags.${node.tag}}` : node.tag;
  if (node.tag === "input") return `<${tag}${attributes.join("")} />`;
  return `<${tag}${attributes.join("")}>${node.children.map((child) => write(child, isTemplate)).join("")}</${tag}>`;
}

const markup = (isTemplate) => samples.map((node) => `<div>${write(node, isTemplate)}</div>`).join("");
const tags = Object.fromEntries([...samples.map(({ tag }) => tag), "option"].map((tag) => [tag, tag]));

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "samples.ts": componentSource(markup(true), `state: { tags: ${JSON.stringify(tags)} },`),
    "player.ts": componentSource(
      '<video muted={@quiet}></video><input type="range" value="500" max={@max} /><button is="fancy-button"></button>',
      "props: { quiet: prop.boolean(), max: prop.integer() },",
    ),
    "note.ts": componentSource(
      `<p id="plain" contenteditable $input="edit">{@text}</p>
       <p id="spread" ...{{ contenteditable: "true" }} $input="edit">{@text}</p>
       <p id="loud" contenteditable $change="shout">{@text}</p><output>{@text}</output>`,
      `state: { text: "AD" },
       actions: {
         edit: ({ event }, c) => c.putState("text", event.value),
         shout: ({ event }, c) => (/[0-9]/.test(event.value) ? c : c.putState("text", event.value.toUpperCase())),
       },`,
    ),
    "panel.ts": componentSource(
      `<button $click="open">Edit</button>
       {%if @shown || @opened}<input hidden autofocus /><input id="first" autofocus /><input autofocus />{/if}`,
      `props: { shown: prop.boolean() }, state: { opened: false },
       actions: { open: (_, c) => c.putState("opened", true) },`,
    ),
    "draft.ts": componentSource(
      `<input id="text" value={@text} $change={:set, key: "text"} /><input id="free" />
       <input id="off" autocomplete="off" value={@off} $change={:set, key: "off"} />
       <input id="secret" type="password" value={@off} $change={:set, key: "off"} />
       <input id="more" type="checkbox" name="more" checked={@more} $change={:set, key: "more"} />
       {%if @more}<textarea value={@notes} $change={:set, key: "notes"} />{/if}
       <output>{@text}|{@off}|{@notes}</output>`,
      `state: { text: "", off: "", more: false, notes: "" },
       actions: { set: ({ key, event }, c) => c.putState(key, event.value) },`,
    ),
  });
});

test("whatever its attributes and their order, an element starts as the parser's does", async () => {
  const page = await site.open(
    `<holo-samples></holo-samples><main>${markup(false)}</main>${await site.render("holo-samples")}`,
  );
  const [client, parsed, hydrated] = await page.evaluate(() =>
    [...document.querySelectorAll("holo-samples, main")].map((root) =>
      [...root.querySelectorAll(":scope > div > *")].map((node) =>
        JSON.stringify([
          ...["type", "value", "checked", "muted", "loop", "open", "position"].map((name) => node[name]),
          [...(node.options ?? [])].map((option) => option.selected),
          node.getAttributeNames().sort(),
        ]),
      ),
    ),
  );
  const differences = (states) =>
    samples.flatMap((node, index) =>
      states[index] === parsed[index] ? [] : `${write(node, true)}: ${states[index]}, not ${parsed[index]}`,
    );
  expect(differences(client)).toEqual([]);
  expect(differences(hydrated)).toEqual([]);
  expect(await page.errors()).toEqual([]);
});

test("muted and a range's limit follow their bindings, and `is` makes a customised element", async () => {
  const page = await site.open(
    '<holo-player quiet max="100"></holo-player>',
    `<script>customElements.define("fancy-button", class extends HTMLButtonElement { fancy = true }, { extends: "button" })</script>${LOADER}`,
  );
  const read = () =>
    page.evaluate(() => {
      const [video, input, button] = document.querySelector("holo-player").children;
      return [video.muted, input.value, button.fancy];
    });
  expect(await read()).toEqual([true, "100", true]);
  await page.$eval("holo-player", (player) => void Object.assign(player, { quiet: false, max: 1000 }));
  expect(await read()).toEqual([false, "500", true]);
});

test.each([
  ["plain", "Ab1cD", "xy"],
  ["spread", "Ab1cD", "xy"],
  ["loud", "ABCD", "XY"],
])("typing in a contenteditable element keeps the caret (%s)", async (id, inserted, replaced) => {
  const page = await site.open(await site.render("holo-note"));
  await page.focus(`#${id}`);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("b1c");
  const texts = () => expect.poll(() => page.locator("p, output").allTextContents());
  await texts().toEqual(Array(4).fill(inserted));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("xy");
  await texts().toEqual(Array(4).fill(replaced));
  expect(await page.errors()).toEqual([]);
});

test("autofocus works in a later branch, but takes nothing from somebody who types in the host", async () => {
  const page = await site.open('<input id="host"><holo-panel></holo-panel><holo-panel id="b"></holo-panel>');
  const focused = () => page.evaluate(() => document.activeElement.id);
  await page.click("button");
  expect(await focused()).toBe("first");
  await page.focus("#host");
  await page.evaluate(() => {
    document.getElementById("b").shown = true;
    document.body.insertAdjacentHTML("beforeend", "<holo-panel shown></holo-panel>");
  });
  await expect.poll(() => page.locator("#first").count()).toBe(3);
  expect(await focused()).toBe("host");
  await page.evaluate(() => {
    document.body.innerHTML = "<holo-panel shown></holo-panel>";
  });
  await expect.poll(focused).toBe("first");
});

test.each(["client", "server"])("Back restores fields and their state (%s-rendered)", async (side) => {
  const island = side === "server" ? await site.render("holo-draft") : "<holo-draft></holo-draft>";
  // The listener keeps the page out of the back-forward cache.
  const page = await site.open(
    `${island}<a href="${site.publish("<h1>Away</h1>")}">Go</a><script>onunload = () => {}</script>`,
  );
  const url = page.url();
  for (const id of ["text", "free", "off", "secret"]) await page.locator(`#${id}`).pressSequentially(id);
  await page.check("#more");
  await page.locator("textarea").pressSequentially("notes");
  for (let round = 0; round < 2; round++) {
    await page.click("a");
    await page.waitForSelector("h1");
    expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toMatch(/off|secret/);
    await page.evaluate(() => void setTimeout(() => history.back()));
    await page.waitForSelector("output");
    await expectText(page, "output").toBe("text||notes");
    expect([await page.inputValue("#text"), await page.inputValue("#free")]).toEqual(["text", "free"]);
  }
  await page.goto(`${url}?anew`);
  await islandsReady(page, site.result.islands);
  await expectText(page, "output").toBe("||");
});
