// The compiler leaves out what a component is sure not to use. These components use it in roundabout ways.
import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

const BUTTON = '<button $click="go">go</button><output>{@seen}</output>';
const withAction = (action, preamble = "", template = BUTTON) =>
  componentSource(template, `state: { seen: "" }, actions: { ${action} },`, preamble);
const show = (event) => `c.putState("seen", ${event}.pointer_type)`;

const READERS = {
  member: withAction(`go: (params, c) => ${show("params.event")}`),
  pattern: withAction(`go: ({ event }, c) => ${show("event")}`),
  rest: withAction(`go: ({ id, ...rest }, c) => ${show("rest.event")}`),
  computed: withAction(`go: ({ [KEY]: data }, c) => ${show("data")}`, 'const KEY = "event";'),
  implicit: withAction(`go(_params, c) { return ${show("arguments[0].event")}; }`),
  replaced: withAction(
    "go: (_params, c) => c, ...more",
    `const more = { go: (p, c) => ${show("p.event")} };`,
  ),
  chosen: withAction(
    `go: (_params, c) => c, other: (p, c) => ${show("p.event")}`,
    'const name = "other";',
    '<button $click={name || "go"}>go</button><output>{@seen}</output>',
  ),
  owner: withAction(
    `go: (p, c) => ${show("p.event")}`,
    'import Stateless from "./stateless.ts";',
    "<Stateless /><output>{@seen}</output>",
  ),
};

const NEXT = 'next: (_params, c) => c.putState("seen", "next")';
const ESCAPES = {
  argument: "go: (_params, c) => window.chain(c)",
  result: 'go: (_params, c) => window.chain(c.putState("seen", ""))',
  variable: "go(_params, c) { const same = c; return window.chain(same); }",
  closure: "go: (_params, c) => window.chain((() => c)())",
  spread: "go: (...given) => window.chain(given[1])",
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    ...Object.fromEntries(Object.entries(READERS).map(([name, source]) => [`${name}.ts`, source])),
    "stateless.ts": withAction("go: (_params, c) => c", "", '<button $click="go">go</button>'),
    "blind.ts": withAction('go: (_params, c) => c.putState("seen", "done")'),
  });
});

test.each(Object.keys(READERS))("an action gets the pointer's data: %s", async (name) => {
  const page = await site.open(`<holo-${name}></holo-${name}>`);
  await page.click("button");
  await expectText(page, "output").toBe("mouse");
});

test("a click whose action ignores the event does not measure the page", async () => {
  const page = await site.open("<holo-blind></holo-blind><holo-member></holo-member>");
  const reads = await page.evaluate(() => {
    let count = 0;
    Object.defineProperty(MouseEvent.prototype, "offsetX", { get: () => count++ });
    return [...document.querySelectorAll("button")].map((button) => {
      button.click();
      return count;
    });
  });
  expect(reads).toEqual([0, 1]);
  await expectText(page, "holo-blind output").toBe("done");
});

// Each has a build of its own, where no other component brings the code for effects along.
test.each(Object.entries(ESCAPES))(
  "the host's script can put an action on the component: %s",
  async (_how, action) => {
    const alone = await startSite({ "chained.ts": withAction(`${action}, ${NEXT}`) });
    const page = await alone.open(
      '<script>window.chain = (component) => component.putAction("next")</script><holo-chained></holo-chained>',
    );
    await page.click("button");
    await expectText(page, "output").toBe("next");
  },
);

test.each([
  ["written out", 'go: (_params, c) => c.putState(["seen", 0], "deep")'],
  ["in a variable", 'go(_params, c) { const path = ["seen", 0]; return c.putState(path, "deep"); }'],
  ["put by a helper", 'go: (_params, c) => Object(c).putState(["seen", 0], "deep")'],
])("putState takes a path that is %s", async (_how, action) => {
  const alone = await startSite({
    "deep.ts": componentSource(BUTTON, `state: { seen: ["", "kept"] }, actions: { ${action} },`),
  });
  const page = await alone.open("<holo-deep></holo-deep>");
  await page.click("button");
  await expectText(page, "output").toBe("deep,kept");
});

test("a snapshot's tagged value is read also when its key is written with an escape", async () => {
  const dated = await startSite({
    "dated.ts": componentSource(
      '<button $click="go">{@year}</button>',
      `state: { at: new Date(2001, 5), year: "" },
       actions: { go: (_params, c) => c.putState("year", c.state.at.getFullYear()) },`,
    ),
  });
  const html = await dated.render("holo-dated");
  expect(html).toContain('"$holo"');
  const page = await dated.open(html.replace('"$holo"', '"\\u0024holo"'));
  await page.click("button");
  await expectText(page, "button").toBe("2001");
});
