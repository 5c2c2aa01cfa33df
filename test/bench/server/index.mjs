// The server's benchmarks. To run some of them: node test/bench/server/index.mjs [render] [commands] [build]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../../../lib/compiler/index.js";
import { benchBuild } from "./build.mjs";
import { benchCommands } from "./commands.mjs";
import { benchRender } from "./render.mjs";
import { table } from "./report.mjs";

const PARTS = {
  render: async (folder, appUrl) => benchRender((await import(appUrl)).default, folder),
  commands: (_folder, appUrl) => benchCommands(appUrl),
  build: benchBuild,
};

async function measure(names) {
  const folder = mkdtempSync(join(tmpdir(), "holo-bench-"));
  try {
    await build({ islands: join(import.meta.dirname, "islands"), out: folder });
    const appUrl = pathToFileURL(join(folder, "server/app.mjs")).href;
    const results = [];
    for (const name of names) results.push(await PARTS[name](folder, appUrl));
    const targets = table(
      ["Work", "Target", "Measured", "Result"],
      results.flatMap((result) => result.targets),
    );
    return `${results.map(({ text }) => text).join("\n\n")}\n\n### Server targets\n\n${targets}\n`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives the results as Markdown. */
export default () => measure(Object.keys(PARTS));

if (process.argv[1] === import.meta.filename) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part ${unknown}. Choose from: ${Object.keys(PARTS).join(", ")}.`);
  console.log(await measure(names));
}
