import { TAG_KEY, type Values } from "./protocol.ts";

const revivers = new Map<unknown, (value: never) => unknown>([
  ["date", (value: string) => new Date(value)],
  ["map", (value: [unknown, unknown][]) => new Map(value)],
  ["set", (value: unknown[]) => new Set(value)],
  ["bigint", BigInt],
  ["number", Number],
  ["object", Object.fromEntries],
]);

/** A reviver for `JSON.parse`. A tag with no JavaScript form (atom, tuple) gives its bare value. */
export const revive = (_key: string, item: Values | null): unknown =>
  item?.[TAG_KEY] ? (revivers.get(item[TAG_KEY])?.(item.value as never) ?? item.value) : item;

/** Reads what `encode` wrote. */
export const decode = (json: string): unknown => JSON.parse(json, revive);
