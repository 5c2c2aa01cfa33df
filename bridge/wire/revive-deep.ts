import { type Revivers, revive } from "./decode.ts";
import type { Values } from "./protocol.ts";

/** `decode`, for a part of a reply that was parsed before it was known whose it is. */
export function reviveDeep<Value>(parsed: Value, own?: Revivers): Value {
  if (typeof parsed !== "object" || !parsed) return parsed;
  if (Array.isArray(parsed)) return parsed.map((item) => reviveDeep(item, own)) as Value;
  const entries = Object.entries(parsed).map(([key, item]) => [key, reviveDeep(item, own)]);
  return revive(Object.fromEntries(entries) as Values, own) as Value;
}
