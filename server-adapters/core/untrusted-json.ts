import { type Revivers, revive } from "../../bridge/decode.ts";
import { TAG_KEY, type Values } from "../../bridge/protocol.ts";
import { DEFAULT_LIMITS } from "./limits.ts";
import { invalidRequest, malformedJson, Refusal } from "./refusal.ts";

const utf8 = new TextDecoder("utf-8", { fatal: true });

const tooDeep = (nesting: number): Refusal =>
  new Refusal(400, "too_deep", `Values may nest ${nesting} levels deep.`);

/**
 * Decodes what a client sent, and refuses values that would trip the code that receives them.
 * `files` are what the values tagged "file" stand for.
 */
export function decodeUntrusted(
  json: Uint8Array | string,
  nesting = DEFAULT_LIMITS.nesting,
  files?: ReadonlyMap<unknown, File>,
  revivers?: Revivers,
): unknown {
  // Once decoded, a file's tag could not be told from data that has the same keys.
  const reviveWithFiles = (_key: string, item: Values | null): unknown => {
    if (item?.[TAG_KEY] !== "file") return revive(item, revivers);
    const file = files?.get(item.value);
    if (!file) throw invalidRequest("A value names a file that the request does not hold.");
    return file;
  };

  // This looks at the decoded value, since escapes and tagged objects can hide a key in the text.
  const inspect = (value: unknown, depth: number): void => {
    if (typeof value !== "object" || value === null) return;
    if (depth > nesting) throw tooDeep(nesting);
    if (Object.hasOwn(value, "__proto__")) {
      throw new Refusal(400, "forbidden_key", "No object may have the key __proto__.");
    }
    if (value instanceof Date && Number.isNaN(value.getTime())) throw malformedJson();
    const items = value instanceof Map || value instanceof Set ? value : Object.values(value);
    for (const item of items) inspect(item, depth + 1);
  };

  try {
    const value = JSON.parse(typeof json === "string" ? json : utf8.decode(json), reviveWithFiles);
    inspect(value, 1);
    return value;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw error instanceof RangeError && /call stack/.test(error.message)
      ? tooDeep(nesting)
      : malformedJson();
  }
}

export const isRecord = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
