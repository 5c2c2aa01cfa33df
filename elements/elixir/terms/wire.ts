import { fromBytes } from "./binaries.ts";
import { mapFrom } from "./maps.ts";
import type { Entry } from "./term-map.ts";
import { atom, float, integer, type Term, Tuple } from "./types.ts";

export function reviveAtom(name: string): Term {
  if (typeof name !== "string" || name.length > 255) throw new RangeError("An atom has up to 255 characters");
  return atom(name);
}

/** How an Elixir component reads the tagged values that TypeScript reads otherwise, or not at all. */
export const revivers = /* @__PURE__ */ new Map<unknown, (value: never) => Term>([
  ["atom", reviveAtom],
  ["tuple", (items: Term[]) => new Tuple([...items])],
  ["float", (value: number) => float(+value)],
  ["bigint", (text: string) => integer(BigInt(text))],
  ["map", (entries: Entry[]) => mapFrom(entries)],
  ["bytes", (bytes: number[]) => fromBytes(new Uint8Array([...bytes]))],
]);
