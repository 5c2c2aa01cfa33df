import { mapFrom } from "../terms/maps.ts";
import { atom, float, isFields, type Term } from "../terms/types.ts";
import { NATIVE } from "./conversion.ts";
import { toTask } from "./tasks.ts";

// biome-ignore lint/suspicious/noExplicitAny: what JavaScript hands over can be anything
export type Anything = any;

const fromJavaScriptItem = (value: unknown): Term => fromJavaScript(value);

/** The objects that maps were made from, so that `JS.set` and `JS.call` on such a map reach the object itself. */
export const origins = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Another origin's window has no prototype either, but it always has a `then`. A module has a tag. */
const isPlain = (value: Anything): boolean =>
  isFields(value) ||
  (typeof value === "object" &&
    !Object.getPrototypeOf(value) &&
    !("then" in value || Symbol.toStringTag in value));

const toNative = (value: unknown): Term => ({
  __struct__: atom("Elixir.Hologram.JS.NativeValue"),
  type: atom(typeof value),
  value: value ?? null,
  [NATIVE]: value,
});

/** `seen` has the objects met so far: a shared one is converted once, and one inside itself stays native there. */
export function fromJavaScript(value: Anything, seen = new Map<unknown, Term>()): Term {
  const type = typeof value;
  if (value === null || type === "string" || type === "boolean") return value;
  if (Number.isFinite(value))
    return Number.isSafeInteger(value) ? value + 0 : Number.isInteger(value) ? BigInt(value) : float(value);
  if (typeof value?.then === "function") return toTask(value, fromJavaScriptItem);
  if (!Array.isArray(value) && !isPlain(value)) return toNative(value);
  if (seen.has(value)) return seen.get(value) ?? toNative(value);
  seen.set(value, undefined);
  const convert = (item: unknown): Term => fromJavaScript(item, seen);
  const term = Array.isArray(value)
    ? Array.from(value, convert)
    : mapFrom(Object.entries(value).map(([key, item]) => [key, convert(item)]));
  seen.set(value, term);
  origins.set(term as object, value);
  return term;
}
