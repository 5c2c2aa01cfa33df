import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type TransformOptions, transform } from "esbuild";

/** In the runtime, a property that starts with one underscore is shortened in production. */
const PRIVATE_NAME = /\b_[a-z]\w*/g;

const FOLDERS = ["bridge", "elements/runtime", "elements/features"];

/** The commonest letters of the code go to the commonest names: that compresses best. */
const LETTERS = "etnroiaslcdupfhmgybvwkxjqzETNROIASLCDUPFHMGYBVWKXJQZ";

const shortName = (index: number): string =>
  LETTERS[index] ?? shortName(Math.floor(index / LETTERS.length) - 1) + LETTERS[index % LETTERS.length];

/** From the whole runtime, so that chunks which are bundled apart agree. A word that is no property does no harm. */
function privateNames(): string[] {
  const counts = new Map<string, number>();
  for (const folder of FOLDERS.map((path) => fileURLToPath(new URL(`../../${path}`, import.meta.url)))) {
    for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const text = file.endsWith(".js") ? readFileSync(join(folder, file), "utf8") : "";
      for (const [name] of text.matchAll(PRIVATE_NAME)) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  }
  return [...counts].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1)).map(([name]) => name);
}

let options: TransformOptions | undefined;
const mangled = new Map<string, Promise<string>>();

/** One of the package's modules, with the runtime's private names shortened. Users' code is never touched. */
export function mangle(source: string, path: string, sourcefile: string): string | Promise<string> {
  if (!FOLDERS.some((folder) => path.startsWith(`${folder}/`))) return source;
  options ??= {
    mangleProps: /^_[a-z]/,
    mangleCache: Object.fromEntries(privateNames().map((name, index) => [name, shortName(index)])),
    sourcemap: "inline",
  };
  if (!mangled.has(source))
    mangled.set(
      source,
      transform(source, { ...options, sourcefile }).then(({ code }) => code),
    );
  return mangled.get(source) as Promise<string>;
}
