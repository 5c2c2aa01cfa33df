import fc from "fast-check";
import { expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { startSite } from "../../support/site.ts";
import { instrumentedHead, NOTE_SERVER_NODES } from "../../support/three-ways.ts";

const SEED = 20_261;
const TEMPLATES = 80;
const STEPS = 8;

const text = fc.constantFrom("", " ", "a", "b c", "<b>&amp;", "\"'", "</script><!--", "\n", "😀");
const state = fc.record({
  s: text,
  t: fc.oneof(text, fc.constantFrom(null, 0, false, true)),
  p: fc.boolean(),
  q: fc.boolean(),
  tag: fc.constantFrom("em", "u", "br"),
  list: fc.shuffledSubarray([1, 2, 3, 4, 5]),
  attrs: fc.dictionary(fc.constantFrom("title", "lang", "data_x"), text, { noNullPrototype: true }),
});

/** `variables` are the loop variables in scope. */
function markup(depth, variables) {
  const value = fc.constantFrom("@s", "@t", "@list.length", "@s + @p", "[@t].join()", ...variables);
  const condition = fc.constantFrom("@p", "@q", "!@p", "@s", ...variables.map((name) => `${name} % 2`));
  const attributes = fc
    .subarray([' id="x"', " title={@t}", ' class="k {@s}"', " hidden={@q}", " ...{@attrs}"])
    .map((chosen) => chosen.join(""));
  const leaf = fc.oneof(
    fc.constantFrom(
      "x",
      " ",
      "&lt;",
      "\n  ",
      "<br>",
      "<!--c-->",
      "<i></i>",
      "<Leaf text={@s} />",
      "<Leaf text='' />",
      "<input value={@s}>",
      "<slot />",
    ),
    value.map((code) => `{${code}}`),
  );
  const join = (node) => fc.array(node, { maxLength: 3 }).map((parts) => parts.join(""));
  if (!depth) return join(leaf);

  const inner = markup(depth - 1, variables);
  const name = `n${depth}`;
  const row = markup(depth - 1, [...variables, name]);
  const built = (parts, write) => fc.tuple(...parts).map((values) => write(...values));
  return join(
    fc.oneof(
      leaf,
      built(
        [fc.constantFrom("span", "b", "div"), attributes, inner],
        (tag, given, content) => `<${tag}${given}>${content}</${tag}>`,
      ),
      built([condition, inner, inner], (code, yes, no) => `{%if ${code}}${yes}${no && `{%else}${no}`}{/if}`),
      built(
        [fc.constantFrom("", `, key: ${name}`, `, ${name} > 2, key: ${name}`), row],
        (rest, content) => `{%for ${name} <- @list${rest}}${content}{/for}`,
      ),
      built([inner], (content) => `<Frame open={@q}>${content}</Frame>`),
      built([inner], (content) => `<{@tag}>${content}</{@tag}>`),
      built([value], (code) => `{unsafeHTML(@p ? "<s>r</s>w" : "")}<pre>{${code}}</pre>`),
    ),
  );
}

test("after each random change, a random template's DOM equals a fresh render and the server's", async () => {
  const templates = fc.sample(
    markup(3, []).filter((template) => template.length > 60),
    { seed: SEED, numRuns: TEMPLATES },
  );
  const options = `props: { ${["s", "t", "p", "q", "tag", "list", "attrs"].map((name) => `${name}: prop.any()`)} },`;
  const preamble =
    'import { unsafeHTML } from "hologram-islands"; import Leaf from "./leaf.ts"; import Frame from "./frame.ts";';
  const site = await startSite({
    "leaf.ts": componentSource("{%if @text}<q>{@text}</q>{/if}{@text}", "props: { text: prop.string() },"),
    "frame.ts": componentSource(
      "{%if @open}<slot />{%else}<span>[<slot />]</span>{/if}",
      "props: { open: prop.boolean() },",
    ),
    ...Object.fromEntries(
      templates.map((template, index) => [`t${index}.ts`, componentSource(template, options, preamble)]),
    ),
  });

  const runs = await Promise.all(
    templates.map(async (template, index) => {
      const tag = `holo-t${index}`;
      const states = fc.sample(state, { seed: SEED + index, numRuns: STEPS });
      const html = await Promise.all(
        states.map((props) => site.render(tag, props, { attributes: { "data-way": "hydrated" } })),
      );
      return { template, tag, states, html };
    }),
  );
  const page = await site.open(
    runs.map(({ html }) => html[0]).join("") + NOTE_SERVER_NODES,
    instrumentedHead,
  );
  expect(await page.evaluate(() => serverNodes.filter((node) => !node.isConnected).length)).toBe(0);

  const steps = await page.evaluate(async (runs) => {
    const settle = async () => {
      for (let turn = 0; turn < 10; turn++) await null;
    };
    const create = (tag, props) =>
      document.body.appendChild(Object.assign(document.createElement(tag), props));
    const steps = [];
    for (const { template, tag, states, html } of runs) {
      const islands = [document.querySelector(tag), create(tag, states[0])];
      for (const [step, props] of states.entries()) {
        for (const island of islands) Object.assign(island, props);
        const fresh = create(tag, props);
        await settle();
        const parsed = document.createElement("template");
        parsed.innerHTML = html[step];
        steps.push({ template, props, dom: [parsed.content.firstChild, fresh, ...islands].map(describeDom) });
        fresh.remove();
      }
    }
    return steps;
  }, runs);

  expect(steps.filter(({ dom }) => dom[0].length > 20).length).toBeGreaterThan((TEMPLATES * STEPS) / 2);
  expect(steps.find(({ dom }) => new Set(dom).size > 1)).toBeUndefined();
  expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
}, 90_000);
