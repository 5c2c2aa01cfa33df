import { decode } from "../../bridge/decode.ts";
import { malformedJson, Refusal } from "./refusal.ts";

const MAX_DEPTH = 100;
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Decodes what a client sent, and refuses values that would trip the code that receives them. */
export function decodeUntrusted(json: Uint8Array | string): unknown {
  let value: unknown;
  try {
    value = decode(typeof json === "string" ? json : utf8.decode(json));
  } catch {
    throw malformedJson();
  }
  inspect(value, 1);
  return value;
}

// This looks at the decoded value, since escapes and tagged objects can hide a key in the text.
function inspect(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DEPTH) throw new Refusal(400, "too_deep", `Values may nest ${MAX_DEPTH} levels deep.`);
  if (Object.hasOwn(value, "__proto__")) {
    throw new Refusal(400, "forbidden_key", "No object may have the key __proto__.");
  }
  if (value instanceof Date && Number.isNaN(value.getTime())) throw malformedJson();
  const items = value instanceof Map || value instanceof Set ? value : Object.values(value);
  for (const item of items) inspect(item, depth + 1);
}
