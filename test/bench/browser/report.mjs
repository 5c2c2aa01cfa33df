import { chart } from "./chart.mjs";
import { OURS } from "./site.mjs";

const NAMES = {
  "hand-written": "Hand-written",
  again: "Hand-written, again",
  lit: "Lit",
  solid: "Solid",
  svelte: "Svelte",
  preact: "Preact",
  typescript: "Ours, TypeScript",
  elixir: "Ours, Elixir",
};
const PEERS = ["lit", "solid", "svelte", "preact"];
/** "About tenfold" */
const GROWTH_LIMIT = 12;

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const fixed = (value) => value.toFixed(2);
const ms = (value) => `${value.toFixed(1)} ms`;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(bytes < 100_000 ? 2 : 0)} KB`;

/** Each entry's geometric mean, over the operations, of its time divided by the baseline's. */
function scores(times) {
  const score = (own) => {
    const logs = Object.keys(own).map((name) => Math.log(own[name] / times["hand-written"][name]));
    return Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
  };
  return Object.fromEntries(Object.entries(times).map(([entry, own]) => [entry, score(own)]));
}

function timesTable(times) {
  const means = scores(times);
  return table(
    ["Entry", ...Object.keys(times.again), "Over hand-written"],
    Object.entries(times).map(([entry, own]) => [
      NAMES[entry],
      ...Object.values(own).map(fixed),
      `**${fixed(means[entry])}**`,
    ]),
  );
}

function targets({ times, hydration, counter }, growth) {
  const [script, layout] = [scores(times.script), scores(times.layout)];
  const [best] = PEERS.toSorted((a, b) => script[a] - script[b]);
  const steepest = (key) =>
    Math.max(...growth.filter(({ ours }) => ours).map(({ small, large }) => large[key] / small[key]));
  const atMost = (work, value, limit) => [work, `at most ${fixed(limit)}`, fixed(value), value <= limit];
  const under = (work, value, limit, show, whose = "") => [
    work,
    `under ${whose}${show(limit)}`,
    show(value),
    value < limit,
  ];
  const rows = [
    atMost("Table, script only, over hand-written", script.typescript, 1.5),
    under("The same, against the best peer", script.typescript, script[best], fixed, `${NAMES[best]}'s `),
    atMost("Table with layout, over hand-written", layout.typescript, 1.1),
    atMost("Elixir over TypeScript, script only", script.elixir / script.typescript, 1.5),
    atMost("Elixir over TypeScript, with layout", layout.elixir / layout.typescript, 1.5),
    under("Hydration, time", hydration.typescript.time, hydration.lit.time, ms, "Lit's "),
    under("Hydration, heap", hydration.typescript.heap, hydration.lit.heap, kilobytes, "Lit's "),
    under("Counter, gzip", counter.typescript, 6000, kilobytes),
    under("The same, against Lit", counter.typescript, counter.lit, kilobytes, "Lit's "),
    atMost("Steepest growth in time at ten times the size", steepest("time"), GROWTH_LIMIT),
    atMost("Steepest growth in heap at ten times the size", steepest("heap"), GROWTH_LIMIT),
  ];
  return table(
    ["Work", "Target", "Measured", "Result"],
    rows.map((row) => row.with(3, row[3] ? "met" : "**missed**")),
  );
}

export function report(results) {
  const { times, tableGrowth, hydration, counter } = results;
  const growth = [
    ...Object.entries(tableGrowth).map(([entry, [small, large]]) => ({
      name: `Table: ${NAMES[entry]}`,
      ours: OURS.includes(entry),
      small,
      large,
    })),
    {
      name: `Hydration: ${NAMES.typescript}`,
      ours: true,
      small: hydration.typescript,
      large: hydration.large,
    },
  ];
  const grown = (small, large, show) =>
    `${show(small)} to ${show(large)} (${(large / small).toFixed(1)} times)`;
  const bars = (own) =>
    Object.entries(scores(own)).map(([entry, value]) => ({
      name: NAMES[entry],
      value,
      ours: OURS.includes(entry),
    }));
  const title = "Time for the keyed table over hand-written DOM; shorter is faster";

  const markdown = [
    "### Browser targets",
    targets(results, growth),
    `![${title}](benchmarks.svg)`,
    "### Keyed table, script only (ms)",
    timesTable(times.script),
    "### Keyed table, with layout (ms)",
    timesTable(times.layout),
    "### Hydrating 1,000 islands",
    table(
      ["Entry", "Time", "Heap"],
      ["lit", "typescript"].map((entry) => [
        NAMES[entry],
        ms(hydration[entry].time),
        kilobytes(hydration[entry].heap),
      ]),
    ),
    "### Counter, all JavaScript",
    table(
      ["Entry", "Gzip"],
      Object.entries(counter).map(([entry, bytes]) => [NAMES[entry], kilobytes(bytes)]),
    ),
    "### From 1,000 to 10,000",
    table(
      ["Work", "Script time", "Heap"],
      growth.map(({ name, small, large }) => [
        name,
        grown(small.time, large.time, ms),
        grown(small.heap, large.heap, kilobytes),
      ]),
    ),
  ].join("\n\n");
  const svg = chart(title, [
    { title: "Script only, over hand-written", bars: bars(times.script) },
    { title: "With layout, over hand-written", bars: bars(times.layout) },
  ]);
  return { markdown, svg };
}
