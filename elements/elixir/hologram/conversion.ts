import { isList, items } from "../terms/lists.ts";
import { TermMap } from "../terms/term-map.ts";
import { stringOf } from "../terms/to-string.ts";
import { Atom, isFields, type Term, Tuple, WholeFloat } from "../terms/types.ts";

/** Where a struct that stands for a JavaScript value keeps it. */
export const NATIVE = /* @__PURE__ */ Symbol();

/** A term as JavaScript code expects it. `special` may convert a term first, by giving anything but `undefined`. */
export function toJavaScript(term: Term, special?: (term: Term) => unknown): unknown {
  const convert = (inner: Term): unknown => toJavaScript(inner, special);
  const own = special?.(term);
  if (own !== undefined) return own;
  if (term instanceof Atom) return term.name;
  if (term instanceof WholeFloat) return term.value;
  if (term instanceof Tuple || isList(term))
    return (term instanceof Tuple ? term.items : items(term)).map(convert);
  if (isFields(term) && NATIVE in term) return term[NATIVE];
  const entries = term instanceof TermMap ? term.entries() : isFields(term) && Object.entries(term);
  return entries ? Object.fromEntries(entries.map(([key, value]) => [stringOf(key), convert(value)])) : term;
}

/** Where a value for another island keeps its term, so that an Elixir component gets back exactly that. */
const TERM = /* @__PURE__ */ Symbol();
const converted = /* @__PURE__ */ new WeakMap<object, unknown>();

/** A term for whichever island or element receives it. The same term gives the same object. */
export function toHost(term: Term): unknown {
  if (!(term instanceof Object)) return term;
  if (!converted.has(term)) {
    const value = toJavaScript(term);
    converted.set(
      term,
      value instanceof Object && value !== term && !(NATIVE in term)
        ? Object.assign(value, { [TERM]: term })
        : value,
    );
  }
  return converted.get(term);
}

/** Plain JavaScript data is a term as it is. */
export const fromHost = (value: unknown): Term =>
  (value as { [TERM]?: Term } | undefined)?.[TERM] ?? value ?? null;
