import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { typeBreaks } from "./compare-types.mjs";
import { nameBreaks, parseNames, printNames, readNames } from "./names.mjs";
import { typesReport } from "./types.mjs";

/** The public surface of a built checkout. */
export async function readSurface(checkout, without) {
  const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  return { types: typesReport(checkout, manifest), names: await readNames(checkout, manifest, without) };
}

export function writeReport(folder, { types, names }) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "surface.d.ts"), types);
  writeFileSync(join(folder, "surface.txt"), printNames(names));
}

export function readReport(folder, without = []) {
  const sections = Object.entries(parseNames(readFileSync(join(folder, "surface.txt"), "utf8")));
  return {
    types: readFileSync(join(folder, "surface.d.ts"), "utf8"),
    names: Object.fromEntries(sections.filter(([title]) => !without.includes(title))),
  };
}

export const breaksBetween = (released, current) => [
  ...typeBreaks(released.types, current.types),
  ...nameBreaks(released.names, current.names),
];
