import { badArgument, noClause } from "../../terms/errors.ts";
import { callRemote } from "../../terms/functions.ts";
import { isList, items } from "../../terms/lists.ts";
import { isMap, lookup, missingKey } from "../../terms/maps.ts";
import { type Fields, isAtom, isTuple, structName, type Term } from "../../terms/types.ts";
import { Keyword$get_and_update$3, Keyword$pop$2 } from "../map/keyword.ts";
import { Map$get_and_update$3, Map$pop$2 } from "../map/map.ts";
import { fetchResult, orDefault } from "../shared/lookups.ts";

const callOwn = (struct: Term, name: string, ...rest: Term[]): Term =>
  callRemote((struct as Fields).__struct__, name, [struct, ...rest]);

const secondOf = (pair: Term): Term => (isTuple(pair, 2) ? pair.items[1] : undefined);

/** `undefined` if the key is absent. */
function find(container: Term, key: Term, name: string): Term {
  if (structName(container)) return secondOf(callOwn(container, "fetch", key));
  if (container == null || isMap(container)) return lookup(container, key);
  if (!isList(container)) return noClause(name);
  return isAtom(key)
    ? secondOf(items(container).find((pair) => isTuple(pair) && pair.items[0] === key))
    : badArgument("the Access calls for keywords expect the key to be an atom");
}

export const Access$get$2 = (container: Term, key: Term): Term =>
  find(container, key, "Access.get/3") ?? null;

export const Access$get$3 = (container: Term, key: Term, fallback: Term): Term =>
  orDefault(find(container, key, "Access.get/3"), fallback);

export const Access$fetch$2 = (container: Term, key: Term): Term =>
  fetchResult(find(container, key, "Access.fetch/2"));

export function Access$fetch_b$2(container: Term, key: Term): Term {
  const value = find(container, key, "Access.fetch/2");
  return value === undefined ? missingKey(key, container) : value;
}

export function Access$get_and_update$3(container: Term, key: Term, fun: Term): Term {
  if (structName(container)) return callOwn(container, "get_and_update", key, fun);
  if (isMap(container)) return Map$get_and_update$3(container, key, fun);
  if (isList(container)) return Keyword$get_and_update$3(container, key, fun);
  return container === null
    ? badArgument("could not put/update a key on a nil value")
    : noClause("Access.get_and_update/3");
}

export function Access$pop$2(container: Term, key: Term): Term {
  if (structName(container)) return callOwn(container, "pop", key);
  if (isMap(container)) return Map$pop$2(container, key);
  if (isList(container)) return Keyword$pop$2(container, key);
  return container === null ? badArgument("could not pop a key on a nil value") : noClause("Access.pop/2");
}
