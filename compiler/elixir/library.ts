import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { type Code, runtime } from "../code.ts";

const FOLDER = "elements/elixir/library";

let index: Map<string, Code> | undefined;

/** A function's name as JavaScript can spell it. */
export const spelt = (name: string): string =>
  name
    .replaceAll("?", "_q")
    .replaceAll("!", "_b")
    .replace(/[^\p{L}\d_]/gu, "_");

/** The standard library's functions, as "Elixir.Enum.map/2", read from the names that its files export. */
export function libraryFunctions(): Map<string, Code> {
  if (index) return index;
  index = new Map();
  const folder = new URL(`../../${FOLDER}/`, import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => name.endsWith(".js")).map((name) => name.replaceAll(sep, "/"))) {
    const exports = readFileSync(new URL(file, folder), "utf8").matchAll(
      /^export (?:async )?(?:function|const) ((\w+)\$(\w+)\$(\d+))\b/gm,
    );
    for (const [, exported, module, name, arity] of exports) {
      const whole = /^[A-Z]/.test(module) ? `Elixir.${module.replaceAll("_", ".")}` : module;
      index.set(
        `${whole}.${name.replace(/_q$/, "?").replace(/_b$/, "!")}/${arity}`,
        runtime(`${FOLDER}/${file.slice(0, -3)}`, exported),
      );
    }
  }
  return index;
}

export const libraryFunction = (module: string, name: string, arity: number): Code | undefined =>
  libraryFunctions().get(`${module}.${name}/${arity}`);

/** A module or function as Elixir writes it: `Enum.map/2`, `:math.pi/0`. */
export const shown = (name: string): string => (name.startsWith("Elixir.") ? name.slice(7) : `:${name}`);
