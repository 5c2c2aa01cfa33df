import { toArray } from "../../terms/enumerable.ts";
import { identical } from "../../terms/equality.ts";
import { isMap, lookup, mapSize } from "../../terms/maps.ts";
import { atom, type Fields, isTuple, structName, type Term, truthy } from "../../terms/types.ts";
import { callback, guardedInteger, itself, predicate } from "../shared/arguments.ts";
import { isRange, Range$size$1, rangeHas } from "./range.ts";
import { firstItems, implemented, walk } from "./walking.ts";

export const Enum$any_q$1 = (enumerable: Term): boolean => walk(enumerable, truthy);

export const Enum$any_q$2 = (enumerable: Term, fun: Term): boolean => walk(enumerable, predicate(fun));

export const Enum$all_q$1 = (enumerable: Term): boolean => Enum$all_q$2(enumerable, itself);

export function Enum$all_q$2(enumerable: Term, fun: Term): boolean {
  const test = predicate(fun);
  return !walk(enumerable, (item) => !test(item));
}

export const Enum$empty_q$1 = (enumerable: Term): boolean =>
  isMap(enumerable) && !structName(enumerable) ? !mapSize(enumerable) : !walk(enumerable, () => true);

export const Enum$find$2 = (enumerable: Term, fun: Term): Term => Enum$find$3(enumerable, null, fun);

export function Enum$find$3(enumerable: Term, fallback: Term, fun: Term): Term {
  const test = predicate(fun);
  let latest: Term;
  const isFound = walk(enumerable, (item) => {
    latest = item;
    return test(item);
  });
  return isFound ? latest : fallback;
}

export const Enum$find_value$2 = (enumerable: Term, fun: Term): Term =>
  Enum$find_value$3(enumerable, null, fun);

export function Enum$find_value$3(enumerable: Term, fallback: Term, fun: Term): Term {
  const call = callback(fun, 1);
  let latest: Term;
  const isFound = walk(enumerable, (item) => {
    latest = call(item);
    return truthy(latest);
  });
  return isFound ? latest : fallback;
}

export function Enum$find_index$2(enumerable: Term, fun: Term): Term {
  const test = predicate(fun);
  let index = -1;
  const isFound = walk(enumerable, (item) => {
    index++;
    return test(item);
  });
  return isFound ? index : null;
}

/** The value in an implementation's `{:ok, value}`; `undefined` if it leaves the work to `reduce`. */
const shortcut = (answer: Term): Term =>
  isTuple(answer, 2) && answer.items[0] === atom("ok") ? answer.items[1] : undefined;

export function Enum$member_q$2(enumerable: Term, wanted: Term): boolean {
  if (isRange(enumerable)) return rangeHas(enumerable, wanted);
  const module = structName(enumerable);
  if (module === "Elixir.MapSet") return lookup((enumerable as Fields).map, wanted) !== undefined;
  if (!module && isMap(enumerable))
    return isTuple(wanted, 2) && identical(lookup(enumerable, wanted.items[0]), wanted.items[1]);
  const known = module && shortcut(implemented(enumerable, "member?/2")?.(enumerable, wanted));
  return (known as boolean | undefined) ?? walk(enumerable, (item) => identical(item, wanted));
}

/** The size, if it is known without visiting the items. */
function knownCount(enumerable: Term): Term {
  const module = structName(enumerable);
  if (!module) return isMap(enumerable) ? mapSize(enumerable) : toArray(enumerable).length;
  if (module === "Elixir.MapSet") return mapSize((enumerable as Fields).map);
  return isRange(enumerable)
    ? Range$size$1(enumerable)
    : shortcut(implemented(enumerable, "count/1")?.(enumerable));
}

export const Enum$count$1 = (enumerable: Term): Term => knownCount(enumerable) ?? toArray(enumerable).length;

export const Enum$count$2 = (enumerable: Term, fun: Term): Term =>
  toArray(enumerable).filter(predicate(fun)).length;

export function Enum$count_until$2(enumerable: Term, limit: Term): Term {
  const most = guardedInteger(limit, "Enum.count_until/2", 1);
  return Math.min(most, Number(knownCount(enumerable) ?? firstItems(enumerable, most).length));
}

export function Enum$count_until$3(enumerable: Term, fun: Term, limit: Term): Term {
  const [most, test] = [guardedInteger(limit, "Enum.count_until/3", 1), predicate(fun)];
  let count = 0;
  walk(enumerable, (item) => test(item) && ++count === most);
  return count;
}
