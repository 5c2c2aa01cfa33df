import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { render as renderLit } from "@lit-labs/ssr";
import { collectResultSync } from "@lit-labs/ssr/lib/render-result.js";
import { html } from "lit";
import { createServer } from "../../../lib/server-adapters/core/index.js";
import "./entries/lit/likes-element.js";
import { checkIslands, hydrateIslands, parseIslands, runTable } from "./in-page.mjs";
import { OURS } from "./site.mjs";

const SIZE = 1000;
const ENTRIES = ["hand-written", "lit", "solid", "svelte", "preact", ...OURS];
const WARM_UPS = 4;
const TABLE_PAGES = 3;
const TABLE_ROUNDS = 11;
const HYDRATION_ROUNDS = 11;
const GROWTH_ROUNDS = 3;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const medians = (samples) => mapValues(samples[0], (_, key) => median(samples.map((sample) => sample[key])));

/** Samples every name once a round. Each round starts one name later, so that none always follows the same other. */
async function interleave(names, rounds, sample) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      samples[name].push(
        await sample(name).catch((cause) => Promise.reject(new Error(`${name} failed`, { cause }))),
      );
    }
  }
  return samples;
}

/** `{ script, layout }`, each `{ entry: { operation: ms } }`. `again` is a second page of the baseline. */
export async function measureTable(site) {
  const names = ENTRIES.toSpliced(1, 0, "again");
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  // A page keeps what its compiler happened to make of the code, so each entry gets several.
  for (let set = 0; set < TABLE_PAGES; set++) {
    const pages = {};
    for (const name of names)
      pages[name] = (await site.open(name === "again" ? "hand-written" : name, "table", SIZE)).page;
    const run = (layout) => (name) => pages[name].evaluate(runTable, { size: SIZE, layout });
    await interleave(names, WARM_UPS, run(false));
    const rounds = await interleave(names, TABLE_ROUNDS, run(true));
    for (const name of names) {
      samples[name].push(...rounds[name]);
      await pages[name].close();
    }
  }
  const column = (index) =>
    mapValues(samples, (rounds) => medians(rounds.map((round) => mapValues(round, (times) => times[index]))));
  return { script: column(0), layout: column(1) };
}

/** `{ entry: [small, large] }`, each `{ time, heap }`: all the operations' script, and the heap that the rows hold. */
export async function measureTableGrowth(site) {
  const growth = {};
  for (const entry of OURS) {
    growth[entry] = [];
    for (const size of [SIZE, SIZE * 10]) {
      const { page, heap } = await site.open(entry, "table", size);
      const times = [];
      // Fewer rows need more rounds to warm up.
      for (let round = size === SIZE ? -WARM_UPS : 0; round < GROWTH_ROUNDS; round++) {
        const operations = Object.values(await page.evaluate(runTable, { size, layout: false }));
        if (round >= 0) times.push(operations.reduce((sum, [script]) => sum + script, 0));
      }
      const empty = await heap();
      await page.evaluate(() => document.querySelector("#create").click());
      growth[entry].push({ time: median(times), heap: (await heap()) - empty });
      await page.close();
    }
  }
  return growth;
}

/** `{ lit, typescript, large }`, each `{ time, heap }`. `large` is ours at ten times the size. */
export async function measureHydration(site) {
  const { out } = await site.built("typescript", "likes");
  const { default: app } = await import(pathToFileURL(join(out, "server/app.mjs")));
  const holo = createServer(app, { secret: "a secret for the benchmark alone" });
  const islands = { lit: [], typescript: [] };
  for (let count = 0; count < SIZE * 10; count++) {
    islands.typescript.push((await holo.render("holo-likes", { start: count })).html);
    if (count < SIZE)
      islands.lit.push(collectResultSync(renderLit(html`<lit-likes count=${count}></lit-likes>`)));
  }

  async function sample(entry, size) {
    const { page, heap } = await site.open(entry, "likes");
    // One island goes first and fetches the code.
    await page.evaluate(parseIslands, islands[entry][0]);
    await page.evaluate(hydrateIslands);
    await page.evaluate(() => window.parsed.remove());
    await page.evaluate(parseIslands, islands[entry].slice(0, size).join(""));
    const before = await heap();
    const time = await page.evaluate(hydrateIslands);
    const after = await heap();
    await page.evaluate(checkIslands);
    await page.close();
    return { time, heap: after - before };
  }
  const samples = await interleave(Object.keys(islands), HYDRATION_ROUNDS, (entry) => sample(entry, SIZE));
  const large = await interleave(["large"], GROWTH_ROUNDS, () => sample("typescript", SIZE * 10));
  return mapValues({ ...samples, ...large }, medians);
}

/** `{ entry: bytes }`: the gzip size of every script that a working counter fetched. */
export async function measureCounter(site) {
  const sizes = {};
  for (const entry of ENTRIES) {
    const { page, scripts } = await site.open(entry, "counter");
    await page.evaluate(() => document.querySelector("button").click());
    const text = (await page.textContent("main")).replace(/\s/g, "");
    if (text !== "Count:3Many3") throw new Error(`The counter of ${entry} shows ${text}`);
    sizes[entry] = 0;
    for (const script of scripts) sizes[entry] += gzipSync(await script.body(), { level: 9 }).length;
    await page.close();
  }
  return sizes;
}
