import { TAG_KEY, type Values } from "./protocol.ts";

const revivers = new Map<unknown, (value: never) => unknown>([
  ["date", (text: string) => new Date(text)],
  ["bigint", BigInt],
  ["number", Number],
  ["map", (entries: [unknown, unknown][]) => new Map(entries)],
  ["set", (items: unknown[]) => new Set(items)],
  ["object", Object.fromEntries],
]);

/** Reads what `encode` wrote. A tag with no JavaScript form (atom, tuple) gives its bare value. */
export const decode = (json: string): unknown =>
  JSON.parse(json, (_key, item: Values | null) =>
    item?.[TAG_KEY] ? (revivers.get(item[TAG_KEY])?.(item.value as never) ?? item.value) : item,
  );
