import type { Path } from "../typescript/paths.ts";
import { isData } from "../typescript/project.ts";
import type { Reach } from "../typescript/reach.ts";

function pick(value: unknown, paths: Path[]): unknown {
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isRecord || paths.some((path) => !path.length)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, member]) => {
      const inner = paths.flatMap(([first, ...rest]) => (first === key ? [rest] : []));
      return inner.length ? [[key, pick(member, inner)]] : [];
    }),
  );
}

/** The paths that the browser reads of each of the project's JSON files. */
export function dataRead(browser: Reach): Map<string, Path[]> {
  const files = [...browser.outside].filter(([key]) => isData(key));
  return new Map(files.map(([key, { paths }]) => [key, paths]));
}

/** A JSON file with only these members. One that does not parse is left for the bundler to report. */
export function onlyData(text: string, paths: Path[] | undefined): string {
  if (!paths || paths.some((path) => !path.length)) return text;
  try {
    return JSON.stringify(pick(JSON.parse(text), paths));
  } catch {
    return text;
  }
}
