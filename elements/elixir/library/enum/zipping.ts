import { toArray } from "../../terms/enumerable.ts";
import { noClause } from "../../terms/errors.ts";
import { isList, items } from "../../terms/lists.ts";
import { isTuple, type Term, Tuple, tuple } from "../../terms/types.ts";
import { guardedCallback } from "../shared/arguments.ts";
import { mapItems } from "./enum.ts";
import { Enum$reduce$3 } from "./reducing.ts";
import { firstItems } from "./walking.ts";

/** The first items of all the enumerables, then the second ones, until one runs out. */
function zipRows(enumerables: Term): Term[][] {
  const sources = toArray(enumerables);
  if (!sources.length) return [];
  // Ranges and users' enumerables may be huge or endless, so they are read in growing prefixes.
  const lists = sources.filter(isList);
  let limit = lists.length ? items(lists[0]).length : 64;
  for (; ; limit *= 4) {
    const columns = sources.map((source) => firstItems(source, limit));
    const shortest = columns.reduce((a, b) => (b.length < a.length ? b : a));
    if (lists.length || shortest.length < limit)
      return shortest.map((_, index) => columns.map((column) => column[index]));
  }
}

export const Enum$zip$1 = (enumerables: Term): Term[] => zipRows(enumerables).map((row) => new Tuple(row));

export const Enum$zip$2 = (left: Term, right: Term): Term[] => Enum$zip$1([left, right]);

export const Enum$zip_with$2 = (enumerables: Term, fun: Term): Term[] => mapItems(zipRows(enumerables), fun);

export function Enum$zip_with$3(left: Term, right: Term, fun: Term): Term[] {
  const call = guardedCallback(fun, 2, "Enum.zip_with/3");
  return zipRows([left, right]).map(([a, b]) => call(a, b));
}

export const Enum$zip_reduce$3 = (enumerables: Term, initial: Term, fun: Term): Term =>
  Enum$reduce$3(zipRows(enumerables), initial, fun);

export function Enum$zip_reduce$4(left: Term, right: Term, initial: Term, fun: Term): Term {
  const call = guardedCallback(fun, 3, "Enum.zip_reduce/4");
  return zipRows([left, right]).reduce((result: Term, [a, b]) => call(a, b, result), initial);
}

export function Enum$unzip$1(enumerable: Term): Term {
  const pairs = toArray(enumerable).map((item) => (isTuple(item, 2) ? item.items : noClause("Enum.unzip/1")));
  return tuple(
    pairs.map((pair) => pair[0]),
    pairs.map((pair) => pair[1]),
  );
}
