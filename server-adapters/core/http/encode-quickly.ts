import { encode } from "../../../bridge/wire/encode.ts";
import { TAG_KEY, type Values } from "../../../bridge/wire/protocol.ts";

/** Anything deeper may be circular, which is for `encode` to find out. */
const DEEPEST = 64;

/** Whether `JSON.stringify` writes a value exactly as `encode` does. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (typeof value === "string" || typeof value === "boolean" || value == null) return true;
  if (typeof value !== "object") return Number.isFinite(value);
  const record = value as Values;
  if (depth > DEEPEST || record.toJSON !== undefined) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype && Array.isArray(value)) {
    for (const item of value) if (!isPlainJson(item, depth + 1)) return false;
    return true;
  }
  if (prototype !== Object.prototype || TAG_KEY in value || "toWire" in value) return false;
  for (const key in record) if (!isPlainJson(record[key], depth + 1)) return false;
  return true;
}

/** The same text as `encode`, several times sooner for plain data. It stays out of `bridge/` to spare browsers the bytes. */
export const encodeQuickly = (root: object, label: string): string =>
  isPlainJson(root, 0) ? JSON.stringify(root) : encode(root, label);
