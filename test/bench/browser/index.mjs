import { measureCounter, measureHydration, measureTable, measureTableGrowth } from "./measure.mjs";
import { report } from "./report.mjs";
import { startSite } from "./site.mjs";

const STEPS = {
  counter: measureCounter,
  times: measureTable,
  hydration: measureHydration,
  tableGrowth: measureTableGrowth,
};

/** Runs the browser's benchmarks. Gives `{ markdown, svg, version }`. */
export default async function benchBrowser() {
  const site = await startSite();
  try {
    const results = {};
    for (const [name, measure] of Object.entries(STEPS)) {
      console.time(measure.name);
      results[name] = await measure(site);
      console.timeEnd(measure.name);
    }
    return { ...report(results), version: site.version };
  } finally {
    await site.close();
  }
}
