import { TAG_KEY } from "./protocol.ts";

/** Gives a stand-in for a value that the codec has no form for, or `undefined` to refuse it. */
export type Substitute = (value: unknown) => string | undefined;

export const tagged = (tag: string, json: string): string => `{"${TAG_KEY}":"${tag}","value":${json}}`;

/**
 * Writes `root` as JSON with tagged values. `label` starts the path in an error.
 * Containers never go through `JSON.stringify`: old libraries add a `toJSON` that corrupts arrays.
 */
export function encode(root: unknown, label: string, substitute?: Substitute): string {
  const ancestors: unknown[] = [];

  const write = (value: unknown, path: string): string => {
    if (value == null) return "null";
    const type = typeof value;
    if (type === "string" || type === "boolean" || Number.isFinite(value)) return JSON.stringify(value);
    if (type === "number" || type === "bigint") return tagged(type, `"${value}"`);
    if (value instanceof Date && +value === value.getTime())
      return tagged("date", `"${value.toISOString()}"`);

    const circular = ancestors.includes(value);
    ancestors.push(value);
    const json = circular ? undefined : (writeContainer(value, path) ?? substitute?.(value));
    ancestors.pop();
    if (json) return json;
    throw new TypeError(
      `${path} (${circular ? "circular" : value.constructor?.name}) cannot cross the wire. Use plain data.`,
    );
  };

  const writeList = (items: Iterable<unknown>, path: string): string =>
    `[${[...items].map((item, index) => write(item, `${path}[${index}]`))}]`;

  const writeContainer = (value: object, path: string): string | undefined => {
    if (Array.isArray(value)) return writeList(value, path);
    // Elixir's terms know their own tag, or that they need none.
    const { toWire } = value as { toWire?: () => [tag: string | null, content: unknown] };
    if (typeof toWire === "function") {
      const [tag, content] = toWire.call(value);
      return tag ? tagged(tag, write(content, path)) : write(content, path);
    }
    if (value instanceof Map) return tagged("map", writeList(value, path));
    if (value instanceof Set) return tagged("set", writeList(value, path));
    // Plain objects, of any realm, are at most one step from the end of the prototype chain.
    if (Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)) return;
    const entries = Object.entries(value).filter((entry) => entry[1] !== undefined);
    return TAG_KEY in value
      ? tagged("object", writeList(entries, path))
      : `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${write(item, `${path}.${key}`)}`)}}`;
  };

  return write(root, label);
}
