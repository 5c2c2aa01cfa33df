import { beforeAll, expect, test } from "vitest";
import { isFirefox } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const MOUSE_KEYS = ["client", "movement", "offset", "page", "screen"].flatMap((at) => [`${at}_x`, `${at}_y`]);
const POINTER_KEYS = [...MOUSE_KEYS, "pointer_type"].sort();
const LONG = 60_000;

/** A component that notes its events in the page. `$click=@a` is short for a binding that notes "a". */
const noting = (template, options = "", preamble = "") =>
  componentSource(
    template.replace(/=@(\w+)/g, '={:note, as: "$1"}'),
    `props: { on: prop.boolean({ default: true }), n: prop.integer({ default: 0 }) },
     state: { open: "" },
     actions: {
       note: ({ as = "unnamed", event }, c) => { notes.push([as, event]); return c; },
       open: ({ which }, c) => c.putState("open", which),
       close: (_, c) => { notes.push(["closed"]); return c.putState("open", ""); },
     }, ${options}`,
    preamble,
  );

const feed = (binding, style = "") =>
  componentSource(
    `<div ${binding} style="height: 100px; overflow: auto; overflow-anchor: none; ${style}">
      {%for row <- Array.from({ length: @rows }, (_, index) => @label + index)}<p style="height: 30px; margin: 0; flex: none">{row}</p>{/for}
      {%if @loading}<p style="height: 30px; margin: 0; flex: none">Loading</p>{/if}
    </div>`,
    `props: { on: prop.boolean({ default: true }), total: prop.integer({ default: 1000 }) },
     state: { rows: 0, loading: false, label: "a" },
     actions: {
       load(_, c) { notes.push(["load"]); return c.putState("loading", true).putAction({ name: "loaded", delay: 40 }); },
       loaded: (_, c) => c.putState({ loading: false, rows: Math.min(c.props.total, c.state.rows + 2) }),
       filter: (_, c) => c.putState({ rows: 2, label: "b" }),
     },`,
  );

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "basic.ts": noting(`
      <p id="pad" style="position: fixed; left: 100px; top: 200px; width: 90px; height: 90px; margin: 0" $click=@click $mouse_move=@mouse_move
        $pointer_down=@pointer_down $pointer_move=@pointer_move $pointer_up=@pointer_up $pointer_cancel=@pointer_cancel></p>
      <form $submit=@submit><input name="q" $focus=@focus $blur=@blur $change=@change $select=@select /></form>
      <p id="fade" $transition_run=@run $transition_start=@start $transition_end=@end $transition_cancel=@cancel>x</p>`),
    "keys.ts": noting(`
      <input id="all" $key_down=@down $key_up=@up />
      <div $key_down=@outer><textarea $key_down.enter.prevent_default.stop_propagation=@enter $key_down.ctrl+enter=@send
        $key_down.k=@k $key_up.arrow_up=@arrow $key_down.ctrl+slash=@slash $key_down.space=@space $key_down.7=@seven></textarea></div>`),
    "menus.ts": noting(`
      <button id="rendered" $click={:open, which: "rendered"}>a</button>
      <button id="pressed" $pointer_down={:open, which: "rendered"}>b</button>
      <button id="switched" $click={:open, which: "switched"}>c</button>
      <button id="shown" $click={:open, which: "shown"}>d</button>
      <button id="stopped" $click.stop_propagation={:open, which: @open}>e</button>
      <output>{@open}</output>
      {%if @on}
        {%if @open === "rendered"}<nav $click_outside="close"><b>inside</b></nav>{/if}
        <p $click_outside={@open === "switched" ? :close : nil}>always</p>
      {%else}<p hidden={@open !== "shown"} $click_outside="close">hidden</p>{/if}`),
    "outside.ts": noting("<p $click_outside=@outside>x</p>"),
    "boxes.ts": noting(`
      <div id="scroller" style="width: 100px; height: 100px; overflow: auto" $scroll=@scroll><p style="width: 900px; height: 900px"></p></div>
      <div id="box" style="width: 50px; height: 20px; padding: 5px" $resize=@resize></div>
      <div id="late" hidden style="width: 5px; height: 5px" $resize=@late></div>`),
    "globals.ts": noting(`<p style="height: 5000px">{@n}</p>{%if @on}
      <window $key_down.ctrl+k.prevent_default=@shortcut $resize=@resize $scroll=@scroll $key_up.x.once=@once $key_up.x.once=@twin />
      <document $visibility_change=@visibility $scroll=@page />{/if}`),
    "edges.ts": noting(`<div style="width: 100px; height: 100px; overflow: auto" dir={@on ? "ltr" : "rtl"}
      $reach_top.within(0)=@top $reach_bottom.within(200px)=@bottom $reach_left.within(0)=@left $reach_right.within(50%)=@right>
      <p style="width: 1000px; height: 1000px; margin: 0"></p></div>`),
    "feed.ts": feed("$reach_bottom={@on && !@loading ? :load : nil}"),
    "tight.ts": feed("$reach_bottom.within(0)={@loading ? nil : :load}"),
    "unguarded.ts": feed('$reach_bottom="load"'),
    "chat.ts": feed("$reach_top={@loading ? nil : :load}", "display: flex; flex-direction: column-reverse"),
    "nulls.ts": noting(`<div $click=@outer>
      <a id="off" href="#off" $click.prevent_default.stop_propagation={nil} $click.prevent_default={null, x: 1}
        $click.prevent_default={action: nil} $click.prevent_default={command: undefined} $click.prevent_default={false}>a</a>
      <a id="maybe" href="#maybe" $click.prevent_default.stop_propagation={@on && :note} $click={@on ? :note : nil, as: @n}
        $click={action: @on ? :note : nil, params: %{as: "long"}} $click={@on ? { action: "note", params: { as: "whole" } } : null}>b</a></div>`),
    "modifiers.ts": noting(`
      {%if @on}<div $click=@outer><a href="#once" $click.once.prevent_default.stop_propagation=@once $click.once=@twin>{@n}</a></div>{/if}
      <form id="kept" method="dialog" $submit=@kept></form><form id="allowed" method="dialog" $submit.allow_default=@allowed></form>`),
    "timed.ts": noting(
      `<p id="burst" $tick.debounce(30)=@quick $tick.debounce=@slow $tick=@plain $tick.debounce(30).once=@once></p>
      <p id="stream" $tick.throttle=@throttled></p>
      <form id="twice" $submit.debounce(30)=@submit></form>
      <form id="form" $submit=@submit><input id="waits" name="contains" $blur=@blur $change.debounce(${LONG})=@debounced />
        <input id="capped" $change.throttle(${LONG})=@throttled /></form>
      <input id="elsewhere" $change.debounce(${LONG})=@elsewhere />
      {%if @on}<Part />{/if}<p id="late" $tick.debounce(400)=@late $tick.throttle(400)=@capped></p>`,
      "",
      'import Part from "./part.ts";',
    ),
    "part.ts": componentSource('<p id="part" $tick.debounce(100)={:note, as: "part"}></p>'),
    "others.ts":
      noting(`<div $item_added=@added $sl-change=@prefixed $cart:open=@namespaced $changed=@past $clik.custom=@custom
      $dblclick=@double $mouse_enter=@enter $submit=@submit><b>x</b></div><details $toggle=@toggle><summary>s</summary></details>`),
  });
});

async function open(name, attributes = "") {
  const page = await site.open(
    `<script>notes = []</script><holo-${name} cid="it" ${attributes}></holo-${name}>`,
  );
  const take = () => page.evaluate(() => notes.splice(0));
  return Object.assign(page, {
    take,
    names: async () => (await take()).map(([name]) => name),
    /** Waits for this many notes. */
    async next(count) {
      await page.waitForFunction((count) => notes.length >= count, count);
      return take();
    },
    set: (props) => page.$eval(`holo-${name}`, (island, props) => void Object.assign(island, props), props),
    frames: () =>
      page.evaluate(async () => {
        for (let n = 4; n--; ) await new Promise(requestAnimationFrame);
      }),
    tick: (selector, ...details) =>
      page.$eval(
        selector,
        (node, details) => {
          for (const detail of details) node.dispatchEvent(new CustomEvent("tick", { detail }));
        },
        details,
      ),
  });
}

test("pointer and mouse events have exactly their data, and modified clicks are left alone", async () => {
  const page = await open("basic");
  await page.mouse.click(110, 220);
  await page.dispatchEvent("#pad", "pointercancel");
  const data = Object.fromEntries(await page.take());
  expect(Object.keys(data.mouse_move).sort()).toEqual(MOUSE_KEYS);
  for (const name of ["click", "pointer_down", "pointer_move", "pointer_up", "pointer_cancel"])
    expect(Object.keys(data[name]).sort(), name).toEqual(POINTER_KEYS);
  expect(data.click).toMatchObject({
    client_x: 110,
    page_y: 220,
    offset_x: 10,
    offset_y: 20,
    pointer_type: "mouse",
  });
  expect(data.pointer_cancel.pointer_type).toBe(null);

  for (const key of ["Alt", "Control", "Meta", "Shift"]) await page.click("#pad", { modifiers: [key] });
  await page.click("#pad", { button: "middle" });
  const names = await page.names();
  expect(names).toContain("pointer_up");
  expect(names).not.toContain("click");
});

test("focus, field and transition events have exactly their data", async () => {
  const page = await open("basic");
  await page.type("input", "ab");
  await page.keyboard.press("Enter");
  expect(await page.take()).toEqual([
    ["focus", {}],
    ["change", { value: "a" }],
    ["change", { value: "ab" }],
    ["submit", { q: "ab" }],
  ]);
  await page.keyboard.press("Shift+ArrowLeft");
  expect(await page.next(1)).toEqual([["select", { value: "b" }]]);
  await page.locator("input").blur();
  expect(await page.take()).toEqual([["blur", {}]]);

  const style = (text) => page.$eval("#fade", (node, text) => node.setAttribute("style", text), text);
  await style("transition: opacity 20ms; opacity: 0.5");
  expect(await page.next(3)).toEqual([
    ["run", {}],
    ["start", {}],
    ["end", {}],
  ]);
  await style("transition: opacity 60s; opacity: 1");
  await page.next(2);
  await style("display: none");
  expect(await page.next(1)).toEqual([["cancel", {}]]);
});

test("key events have their data, and a filter's modifiers touch only its key", async () => {
  const page = await open("keys");
  await page.press("#all", "Shift+KeyK");
  const data = {
    alt_key: false,
    code: "KeyK",
    ctrl_key: false,
    key: "K",
    meta_key: false,
    repeat: false,
    shift_key: true,
  };
  expect((await page.take()).slice(1, 3)).toEqual([
    ["down", data],
    ["up", data],
  ]);

  for (const [keys, names] of Object.entries({
    Enter: ["enter"],
    "Control+Shift+Enter": ["outer", "outer", "enter", "send"],
    "Shift+KeyK": ["outer", "k", "outer"],
    ArrowUp: ["outer", "arrow"],
    "/": ["outer"],
    "Control+/": ["outer", "slash", "outer"],
    Space: ["space", "outer"],
    7: ["seven", "outer"],
  })) {
    await page.press("textarea", keys);
    expect(await page.names(), keys).toEqual(names);
  }
  expect(await page.inputValue("textarea")).not.toContain("\n");
  await page.dispatchEvent("textarea", "keydown", { key: "Enter", isComposing: true });
  expect(await page.names()).toEqual(["outer"]);
});

test("$click_outside ignores the gesture that opens, clicks inside and stopped clicks", async () => {
  const page = await open("menus");
  const opensThenCloses = async (button, which) => {
    for (const click of [
      () => page.click(button),
      () =>
        page.$eval(button, (node) => {
          node.dispatchEvent(new Event("pointerdown"));
          node.click();
        }),
    ]) {
      await click();
      expect([await page.textContent("output"), await page.names()], button).toEqual([which, []]);
      await page.mouse.click(600, 500);
      expect(await page.names()).toEqual(["closed"]);
    }
  };
  await opensThenCloses("#rendered", "rendered");
  await opensThenCloses("#pressed", "rendered");
  await opensThenCloses("#switched", "switched");

  await page.click("#rendered");
  await page.click("nav b");
  await page.click("#stopped");
  await page.hover("nav b");
  await page.mouse.down();
  await page.mouse.move(600, 500);
  await page.mouse.up();
  expect(await page.names()).toEqual([]);
  await page.evaluate(() => document.body.click());
  expect(await page.names()).toEqual(["closed"]);

  await page.set({ on: false });
  await opensThenCloses("#shown", "shown");
});

test("$click_outside has a pointer event's data", async () => {
  const page = await open("outside");
  await page.mouse.click(600, 500);
  const [[, data]] = await page.take();
  expect([Object.keys(data).sort(), data.client_x]).toEqual([POINTER_KEYS, 600]);
});

test("$scroll and $resize report changes, and nothing at the start", async () => {
  const page = await open("boxes");
  await page.frames();
  expect(await page.take()).toEqual([]);
  await page.$eval("#scroller", (node) => node.scrollTo(20, 30));
  expect(await page.next(1)).toEqual([["scroll", { scroll_left: 20, scroll_top: 30 }]]);
  await page.$eval("#box", (node) => node.style.setProperty("width", "70px"));
  const content = { inline_size: 70, block_size: 20 };
  expect(await page.next(1)).toEqual([
    [
      "resize",
      {
        border_box_size: { inline_size: 80, block_size: 30 },
        content_box_size: content,
        device_pixel_content_box_size: content,
      },
    ],
  ]);
  await page.$eval("#late", (node) => node.removeAttribute("hidden"));
  expect(await page.next(1)).toMatchObject([["late", { content_box_size: { inline_size: 5 } }]]);
});

test("<window> and <document> listen while they are rendered, and once stays spent", async () => {
  const page = await open("globals");
  await page.keyboard.press("Control+k");
  await page.keyboard.type("xx");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  expect(await page.names()).toEqual(["shortcut", "once", "twin", "visibility"]);
  await page.evaluate(() => scrollTo(0, 40));
  const offsets = { scroll_left: 0, scroll_top: 40 };
  expect(await page.next(2)).toEqual([
    ["page", offsets],
    ["scroll", offsets],
  ]);
  await page.setViewportSize({ width: 500, height: 400 });
  expect((await page.next(1))[0]).toEqual(["resize", {}]);

  const pressBoth = async () => {
    await page.dispatchEvent("body", "keydown", { key: "k", ctrlKey: true });
    await page.keyboard.press("x");
    return (await page.names()).filter((name) => !["resize", "page", "scroll"].includes(name));
  };
  await page.set({ on: false });
  expect(await pressBoth()).toEqual([]);
  await page.set({ on: true });
  expect(await pressBoth()).toEqual(["shortcut"]);
  expect(await page.errors()).toEqual([]);
});

test("each edge is reached within its distance, once per approach", async () => {
  const page = await open("edges");
  const scroll = async (left, top) => {
    await page.$eval("div", (node, [left, top]) => node.scrollTo(left, top), [left, top]);
    await page.frames();
    return page.names();
  };
  expect(await page.next(2)).toEqual([
    ["top", {}],
    ["left", {}],
  ]);
  expect(await scroll(800, 650)).toEqual([]);
  expect(await scroll(880, 750)).toEqual(["bottom", "right"]);
  expect(await scroll(900, 900)).toEqual([]);
  expect(await scroll(400, 0)).toEqual(["top"]);
  await page.set({ on: false });
  expect(await scroll(-2000, 0)).toContain("left");
  expect(await scroll(0, 0)).toEqual(["right"]);
});

const expectRows = (page) => expect.poll(() => page.locator("p").count());
async function expectNoMoreLoads(page) {
  await page.waitForTimeout(300);
  await page.take();
  await page.waitForTimeout(200);
  expect(await page.names()).toEqual([]);
}

test("$reach_bottom starts when switched on, loads until full, and again for a scroll or a new list", async () => {
  const page = await open("feed", 'on="false"');
  await page.frames();
  expect(await page.names()).toEqual([]);
  await page.set({ on: true });
  await expectRows(page).toBe(8);
  await page.frames();
  expect(await page.names()).toHaveLength(4);
  await page.evaluate(() => Hologram.dispatchAction("filter", "it"));
  await expectText(page, "p:last-of-type").toBe("b7");
  await page.$eval("div", (node) => node.scrollTo(0, 1000));
  await expectRows(page).toBe(12);
});

test("$reach_top fills a reversed column and stops", async () => {
  const page = await open("chat");
  await expectRows(page).toBe(8);
  await expectNoMoreLoads(page);
});

test.each(["feed", "tight", "unguarded"])(
  "a spinner does not keep %s loading when the rows run out",
  async (name) => {
    const page = await open(name, 'total="3"');
    await expectText(page, "div").toMatch(/a2$/);
    await expectNoMoreLoads(page);
  },
);

test("null bindings leave the event alone, and several bindings run in order with the latest render", async () => {
  const page = await open("nulls");
  await page.set({ n: 5 });
  await page.click("#maybe");
  expect([await page.names(), new URL(page.url()).hash]).toEqual([["unnamed", 5, "long", "whole"], ""]);
  await page.set({ on: false });
  for (const link of ["#maybe", "#off"]) {
    await page.click(link);
    expect([await page.names(), await page.evaluate(() => location.hash)]).toEqual([["outer"], link]);
  }
  expect(await page.errors()).toEqual([]);
});

test("once lasts as long as its element, and only $submit is prevented by default", async () => {
  const page = await open("modifiers");
  await page.click("a");
  await page.set({ n: 1 });
  await page.click("a");
  expect([await page.names(), await page.evaluate(() => location.hash)]).toEqual([["once", "twin"], ""]);
  await page.set({ on: false });
  await page.set({ on: true });
  await page.click("a");
  expect(await page.names()).toEqual(["once", "twin"]);

  const proceeds = await page.$$eval("form", (forms) =>
    forms.map((form) => form.dispatchEvent(new SubmitEvent("submit", { cancelable: true }))),
  );
  expect([proceeds, await page.names()]).toEqual([
    [false, true],
    ["kept", "allowed"],
  ]);
});

test("debounce gives the last event, and throttle the first and the last", async () => {
  const page = await open("timed");
  const details = async (count) => (await page.next(count)).map(([name, { detail }]) => `${name} ${detail}`);
  await page.tick("#burst", 1, 2);
  expect(await details(5)).toEqual(["plain 1", "plain 2", "quick 2", "once 2", "slow 2"]);
  await page.tick("#burst", 3);
  expect(await details(3)).toEqual(["plain 3", "quick 3", "slow 3"]);
  await page.tick("#stream", 1, 2, 3);
  expect(await details(2)).toEqual(["throttled 1", "throttled 3"]);
  await page.$eval("#twice", (form) => {
    form.requestSubmit();
    form.requestSubmit();
  });
  await page.waitForTimeout(100);
  expect(await page.next(1)).toEqual([["submit", {}]]);
});

test("what waits fires before a blur or its form's submit, and is dropped with its component", async () => {
  const page = await open("timed");
  await page.type("#waits", "ab");
  await page.focus("#capped");
  expect(await page.take()).toEqual([
    ["debounced", { value: "ab" }],
    ["blur", {}],
  ]);
  await page.keyboard.type("xyz");
  for (const id of ["#waits", "#elsewhere"]) await page.dispatchEvent(id, "input");
  await page.$eval("#form", (form) => form.requestSubmit());
  expect(await page.take()).toEqual([
    ["throttled", { value: "x" }],
    ["throttled", { value: "xyz" }],
    ["debounced", { value: "ab" }],
    ["submit", { contains: "ab" }],
  ]);

  await page.tick("#part", 1);
  await page.set({ on: false });
  expect(await page.next(1)).toEqual([["part", { detail: 1 }]]);

  await page.$eval("#late", (node) => {
    for (const _ of [1, 2]) node.dispatchEvent(new Event("tick"));
    node.closest("holo-timed").remove();
  });
  await page.waitForTimeout(600);
  expect([await page.names(), await page.errors(), page.uncaught]).toEqual([["capped"], [], []]);
});

test("any other DOM or custom event can be bound, with its detail", async () => {
  const page = await open("others");
  const types = ["item_added", "sl-change", "cart:open", "changed", "clik", "submit"];
  await page.$eval(
    "b",
    (node, types) => {
      for (const type of types)
        node.dispatchEvent(new CustomEvent(type, { bubbles: true, detail: { type } }));
    },
    types,
  );
  expect((await page.take()).map(([, data]) => data)).toEqual(types.map((type) => ({ detail: { type } })));
  await page.dblclick("b");
  // Playwright's two clicks never make a double click in Firefox.
  if (isFirefox)
    await page.$eval("b", (node) =>
      node.dispatchEvent(new MouseEvent("dblclick", { bubbles: true, detail: 2 })),
    );
  await page.click("summary");
  expect((await page.next(3)).slice(-3)).toMatchObject([
    ["enter", { client_x: expect.any(Number) }],
    ["double", { detail: 2 }],
    ["toggle", { detail: null }],
  ]);
});
