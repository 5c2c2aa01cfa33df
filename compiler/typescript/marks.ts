import type { Side, Unit } from "./module.ts";

/** The side that a comment such as `// holo:browser`, just above a unit's statement, puts it on. */
export function sideMarked({ module, statement }: Unit): Side | "both" | undefined {
  const { comments, file } = module;
  if (!comments.some(({ value }) => value.includes("holo:"))) return undefined;
  let next = statement.start;
  for (const { value, start, end } of comments.filter((each) => each.end <= statement.start).reverse()) {
    const before = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start);
    if (file.text.slice(end, next).trim() || before.trim()) break;
    const side = /^\s*holo:(browser|server|both)\b/.exec(value)?.[1];
    if (side) return side as Side | "both";
    next = start;
  }
  return undefined;
}
