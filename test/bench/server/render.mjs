import assert from "node:assert/strict";
import { parseFragment } from "parse5";
import { createServer } from "../../../lib/server-adapters/core/index.js";
import { Draft } from "../../../lib/server-adapters/core/render/draft.js";
import { Scope } from "../../../lib/server-adapters/core/render/scope.js";
import byHand from "./peers/by-hand.mjs";
import { compilePeers } from "./peers/compile.mjs";
import { atMost, figure, interleave, median, ratio, table, tenfold } from "./report.mjs";

const ROWS = 1000;
const ROUNDS = 121;
const RENDERS_A_SAMPLE = 10;
const WORDS = "pretty large small red yellow blue table chair house pony cookie burger keyboard".split(" ");

/** Every tenth label needs escaping. */
function propsFor(count) {
  const rows = Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    label: [1, 3, 7].map((step) => WORDS[(index * step) % WORDS.length]).join(index % 10 ? " " : " <b>& "),
  }));
  return { rows, selected: 2 };
}

const withData = (render) => (props) =>
  `${render(props)}<script type="application/json">${JSON.stringify(props).replaceAll("<", "\\u003c")}</script>`;

/** A node as a browser would see it, less hydration marks and empty attributes. */
function outline({ nodeName, value, attrs, childNodes }) {
  if (!attrs) return value ?? "";
  const kept = attrs.filter((attribute) => attribute.value && attribute.name !== "data-hk");
  const shown = kept.map((attribute) => `${attribute.name}=${attribute.value}`);
  return `${nodeName}[${shown}](${childNodes.map(outline).join("")})`;
}

const find = (node, name) =>
  node.nodeName === name ? node : node.childNodes?.map((child) => find(child, name)).find(Boolean);

async function check(entries, props) {
  const expected = outline(find(parseFragment(byHand(props)), "table"));
  for (const { name, markup, whole } of entries) {
    const page = parseFragment(await whole(props));
    for (const tree of [parseFragment(markup(props)), page])
      assert.ok(outline(find(tree, "table")) === expected, `${name} rendered the wrong table.`);
    const data = JSON.parse(find(page, "script").childNodes[0].value);
    assert.deepEqual((data.props ?? data).rows, props.rows, `${name} sent the wrong data.`);
  }
}

/** CPU milliseconds for one render. Taking the byte length flattens the string, as sending it would. */
async function time(render, props, renders) {
  const start = process.cpuUsage();
  for (let count = 0; count < renders; count++) Buffer.byteLength(await render(props));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / renders;
}

export async function benchRender(app, folder) {
  const server = createServer(app, { secret: crypto.randomUUID() });
  const { svelte, solid } = await compilePeers(folder);
  const peer = (name, markup) => ({ name, markup, whole: withData(markup) });
  const ours = (name, tag) => ({
    name,
    markup: (props) => new Scope(new Draft()).child(app.components.get(tag), props),
    whole: async (props) => (await server.render(tag, props)).html,
  });
  const entries = [
    peer("Hand-written", byHand),
    peer("Hand-written, again", byHand),
    ours("Ours, TypeScript", "holo-table"),
    ours("Ours, Elixir", "holo-elixir-table"),
    peer("Svelte", svelte),
    peer("Solid", solid),
  ];
  const [small, large] = [propsFor(ROWS), propsFor(10 * ROWS)];
  await check(entries, propsFor(ROWS));

  // All three forms share each round, so that growth compares like with like.
  const sample = async ({ markup, whole }) => ({
    markup: await time(markup, small, RENDERS_A_SAMPLE),
    whole: await time(whole, small, RENDERS_A_SAMPLE),
    grown: await time(whole, large, 2),
  });
  await interleave(entries, 10, sample);
  const samples = await interleave(entries, ROUNDS, sample);
  const [markup, whole, grown] = ["markup", "whole", "grown"].map((form) =>
    samples.map((list) => list.map((one) => one[form])),
  );
  const growth = (index) => ratio(grown[index], whole[index]);

  const rows = entries.map(({ name }, index) => [
    name,
    ...[markup, whole].flatMap((times) => [
      figure(median(times[index]), 3),
      figure(ratio(times[index], times[0])),
    ]),
    figure(growth(index), 1),
  ]);
  return {
    text: `### Server render

A table of ${figure(ROWS, 0)} rows, with every tenth label in need of escaping: median CPU time in ${ROUNDS} interleaved rounds, after each
entry's parsed HTML has been compared with the baseline's. "Markup" is the template alone, with no snapshot. "With data" is
all of \`render()\` for us, snapshot included; the others get their props appended by \`JSON.stringify\`, which they too would
need to hydrate. A ratio is the median of the rounds' ratios. Growth is the time with data for ten times the rows.

${table(["Entry", "Markup, ms", "Ratio", "With data, ms", "Ratio", "Growth"], rows)}`,
    targets: [
      atMost("Render over hand-written, markup", ratio(markup[2], markup[0]), 1),
      atMost("Render over hand-written, both with data", ratio(whole[2], whole[0]), 1),
      atMost("Elixir over TypeScript, markup", ratio(markup[3], markup[2]), 1.5),
      atMost("Elixir over TypeScript, with data", ratio(whole[3], whole[2]), 1.5),
      tenfold("Growth of render time, ten times the rows", growth(2), growth(0)),
    ],
  };
}
