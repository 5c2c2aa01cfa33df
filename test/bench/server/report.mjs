export function median(values) {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each entry's samples. The order is new each round, so that no entry always inherits another's garbage. */
export async function interleave(entries, rounds, measure) {
  const samples = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const waiting = [...entries.keys()];
    while (waiting.length) {
      const [index] = waiting.splice(Math.floor(Math.random() * waiting.length), 1);
      samples[index].push(await measure(entries[index]));
    }
  }
  return samples;
}

/** The median of each round's own ratio, which a slow spell of the machine changes less than it does the medians. */
export const ratio = (samples, baseline) => median(samples.map((value, round) => value / baseline[round]));

export const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

export const figure = (value, digits = 2) =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

const target = (work, bound, shown, isMet) => [work, bound, shown, isMet ? "met" : "**missed**"];

export const atMost = (work, value, limit, unit = "") =>
  target(work, `at most ${limit}${unit}`, figure(value, unit ? 0 : 2) + unit, value <= limit);

export const atLeast = (work, value, limit) =>
  target(work, `at least ${limit}`, figure(value), value >= limit);

/** "About tenfold" allows a fifth more. A baseline's own growth shows how much is the machine's doing. */
export function tenfold(work, value, baseline) {
  const shown = figure(value) + (baseline ? ` (baseline ${figure(baseline)})` : "");
  return target(work, "at most 12", shown, value <= 12);
}
