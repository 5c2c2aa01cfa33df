import { TAG_KEY, type Values } from "./protocol.ts";

export type Revivers = Map<unknown, (value: never) => unknown>;

const revivers: Revivers = new Map<unknown, (value: never) => unknown>([
  ["date", (value: string) => new Date(value)],
  ["map", (value: [unknown, unknown][]) => new Map(value)],
  ["set", (value: unknown[]) => new Set(value)],
  ["bigint", BigInt],
  ["number", Number],
  ["object", Object.fromEntries],
]);

/** Reads one parsed value. `own` are a language's own readings; a tag that has none gives its bare value. */
export const revive = (item: Values | null, own?: Revivers): unknown =>
  item?.[TAG_KEY]
    ? ((own?.get(item[TAG_KEY]) ?? revivers.get(item[TAG_KEY]))?.(item.value as never) ?? item.value)
    : item;

/** Reads what `encode` wrote. */
export const decode = (json: string, own?: Revivers): unknown =>
  JSON.parse(json, (_key, item) => revive(item, own));
