import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { parseSync, type StaticExportEntry } from "oxc-parser";
import { type Code, runtime } from "./code.ts";

const exportsByEntry = new Map<string, StaticExportEntry[]>();

function exportsOf(entry: string): StaticExportEntry[] {
  if (!exportsByEntry.has(entry)) {
    const text = readFileSync(new URL(`../${entry}.js`, import.meta.url), "utf8");
    exportsByEntry.set(
      entry,
      parseSync("index.js", text).module.staticExports.flatMap(({ entries }) => entries),
    );
  }
  return exportsByEntry.get(entry) as StaticExportEntry[];
}

/**
 * An export of a feature's entry. It is imported from the file that declares it: the bundler would put all that
 * an entry re-exports into one chunk, and so give each island the parts that only others use.
 */
export function fromFeature(folder: string, name: string): Code {
  const entry = `elements/features/${folder}/index`;
  const found = exportsOf(entry).find(({ exportName }) => exportName.name === name);
  if (!found) throw new Error(`${entry}.ts does not export ${name}.`);
  const file = found.moduleRequest?.value.replace(/\.js$/, "");
  return file ? runtime(posix.join(entry, "..", file), found.importName.name ?? name) : runtime(entry, name);
}
