// Lists what is public besides the types, by asking the built product wherever it can be asked.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { SECRET } from "../support/host.mjs";
import { parse } from "./syntax.mjs";
import { matches, readVocabulary } from "./vocabulary.mjs";

export const RAILS = "Rails gem";
export const MIX = "Mix package";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const load = (path) => import(pathToFileURL(path).href);
const output = async (program, ...args) => (await promisify(execFile)(program, args)).stdout;

async function commandLine(checkout, manifest) {
  const help = (...args) => output(process.execPath, join(checkout, manifest.bin.holo), ...args, "--help");
  const lines = [];
  for (const name of matches(await help(), /^ {2}([a-z-]+) /gm)) {
    const text = await help(name);
    lines.push(`holo ${name}`, ...matches(text, /^Usage: (holo \S+ \[(?!options)\w+\])/g));
    for (const [row, flag, value] of text.matchAll(/^ {2}(--[\w-]+)( \S+)?.*/gm)) {
      lines.push(`holo ${name} ${flag}${value ? " VALUE" : ""}`);
      for (const fallback of matches(row, /\(default: (.*)\)$/g))
        lines.push(`holo ${name} ${flag} is ${fallback} by default`);
    }
  }
  return lines;
}

/** Tries each word of the code as a route of a server in this process. A route's refusal names its methods. */
async function routes(checkout, manifest, words) {
  const out = mkdtempSync(join(tmpdir(), "holo-surface-"));
  try {
    const { build } = await load(join(checkout, manifest.exports["./compiler"]));
    const { createServer } = await load(join(checkout, manifest.exports["./server"]));
    await build({ islands: here("../islands"), out: join(out, "dist") });
    const holo = createServer((await load(join(out, "dist/server/app.mjs"))).default, { secret: SECRET });
    const names = [...words].filter((word) => /^[a-z_]+$/.test(word));
    const lines = [];
    for (const route of [
      "holo.js",
      "manifest.json",
      ...names,
      ...names.map((name) => `${name}/holo-greeting`),
    ]) {
      const response = await holo.fetch(
        new Request(`http://localhost/hologram/${route}`, { method: "DELETE" }),
      );
      for (const method of response.headers.get("allow")?.split(", ") ?? [])
        lines.push(`${method} /hologram/${route.replace("holo-greeting", ":tag")}`);
    }
    return lines;
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

async function railsGem(checkout, { isDocumented, railsMethods }) {
  const lines = matches(
    await output("ruby", here("rails.rb"), join(checkout, "server-adapters/rails")),
    /.+/g,
  );
  // Ruby's `private` does not tell what a controller may call from what the gem keeps to itself.
  const isOffered = (line) => matches(line, /^\w+: (?:self\.)?(\w+)/g).every(isDocumented);
  return [...lines.filter(isOffered), ...railsMethods.map((name) => `method: ${name}`)];
}

async function mixPackage(checkout, { isDocumented }) {
  const folder = join(checkout, "server-adapters/phoenix");
  const lines = matches(await output("elixir", here("mix-package.exs"), folder), /.+/g);
  const { main, module, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const script = join(folder, main ?? module ?? exports["."] ?? exports);
  const exported = parse(script, readFileSync(script, "utf8")).module.staticExports.flatMap(
    ({ entries }) => entries,
  );
  return [
    ...lines.filter((line) => matches(line, / (?:field |macro (?:sigil_)?)(\w+)/g).every(isDocumented)),
    ...exported.map(({ exportName }) => `JavaScript: ${exportName.name ?? "default"}`),
  ];
}

/** Sorted lines, by section. `without` names the sections whose language is not installed. */
export async function readNames(checkout, manifest, without = []) {
  const vocabulary = readVocabulary(checkout);
  const readers = {
    "Command line": () => commandLine(checkout, manifest),
    Routes: () => routes(checkout, manifest, vocabulary.words),
    [RAILS]: () => railsGem(checkout, vocabulary),
    [MIX]: () => mixPackage(checkout, vocabulary),
  };
  const asked = Object.entries(readers)
    .filter(([title]) => !without.includes(title))
    .map(async ([title, read]) => [title, await read()]);
  const sections = [...(await Promise.all(asked)), ...Object.entries(vocabulary.sections)];
  return Object.fromEntries(sections.map(([title, lines]) => [title, [...new Set(lines)].sort()]));
}

export const printNames = (sections) =>
  [
    "The public names besides those in surface.d.ts. `node scripts/surface.mjs` writes this file.\n",
    ...Object.entries(sections).map(([title, lines]) => `## ${title}\n${lines.join("\n")}\n`),
  ].join("\n");

export const parseNames = (text) =>
  Object.fromEntries(
    text
      .split(/^## /m)
      .slice(1)
      .map((section) => matches(section, /.+/g))
      .map(([title, ...lines]) => [title, lines]),
  );

export const nameBreaks = (released, current) =>
  Object.entries(released).flatMap(([title, lines]) =>
    lines.filter((line) => !current[title]?.includes(line)).map((line) => `${title}: ${line} is gone`),
  );
