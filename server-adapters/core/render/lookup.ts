import { closest } from "fastest-levenshtein";
import type { App, ServerDefinition } from "../../../elements/model/app.ts";
import { quoted } from "../http/refusal.ts";

const MOST_LISTED = 12;

export function findIsland({ components, islands }: App, tag: string): ServerDefinition {
  const definition = components.get(tag);
  if (definition && islands.includes(tag)) return definition;
  const hint =
    islands.length > MOST_LISTED
      ? `Did you mean ${closest(String(tag), islands)}?`
      : `This build has: ${islands.join(", ") || "none"}.`;
  throw new Error(`There is no island ${quoted(tag)}. ${hint}`);
}
