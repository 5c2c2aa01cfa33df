import { add } from "./arithmetic.ts";
import { badArgument, noImplementation } from "./errors.ts";
import { exported } from "./functions.ts";
import { isList, items } from "./lists.ts";
import { isMap } from "./maps.ts";
import { sortedEntries } from "./order.ts";
import { atom, type Fields, isInteger, structName, type Term, type Tuple, tuple } from "./types.ts";

/** `first..last//step`. Without a step, a range counts towards `last`. */
export function range(
  first: Term,
  last: Term,
  step: Term = (first as number) <= (last as number) ? 1 : -1,
): Fields {
  if (!isInteger(first) || !isInteger(last) || !isInteger(step) || step === 0)
    return badArgument("ranges expect integers, and a step that is not zero");
  return { __struct__: atom("Elixir.Range"), first, last, step };
}

/** How to list a struct of the library that is not a range or a set, by its module. Its own file adds it. */
export const listers = /* @__PURE__ */ new Map<string | undefined, (struct: Fields) => Term[]>();

/** The items of anything enumerable. The array must not be changed. */
export function toArray(term: Term): Term[] {
  if (isList(term)) return items(term);
  const module = structName(term);
  const struct = term as Fields;
  if (!module)
    return isMap(term)
      ? sortedEntries(term).map((entry) => tuple(...entry))
      : noImplementation("Enumerable", term);
  if (module === "Elixir.MapSet") return sortedEntries(struct.map).map(([member]) => member);

  const found: Term[] = [];
  if (module === "Elixir.Range") {
    const { first, last, step } = struct as Record<string, number>;
    for (let item = first; step > 0 ? item <= last : item >= last; item = add(item, step) as number)
      found.push(item);
    return found;
  }
  const reduce = exported.get(`Elixir.Enumerable.${module.slice(7)}.reduce/3`);
  const goOn = (): Tuple => tuple(atom("cont"), null);
  reduce?.(term, goOn(), (item: Term, _: Term) => found.push(item) && goOn());
  return reduce ? found : (listers.get(module)?.(struct) ?? noImplementation("Enumerable", term));
}
