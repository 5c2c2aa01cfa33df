import { toArray } from "../../terms/enumerable.ts";
import { badArgument, noClause, noImplementation } from "../../terms/errors.ts";
import { callable, exported } from "../../terms/functions.ts";
import { isList, items } from "../../terms/lists.ts";
import { entriesOf, isMap, mapFrom } from "../../terms/maps.ts";
import { type Entry, TermMap } from "../../terms/term-map.ts";
import { atom, type Fields, isBinary, isTuple, structName, type Term, tuple } from "../../terms/types.ts";
import { matchPair } from "../shared/arguments.ts";
import { joinBinaries, mapItems } from "./enum.ts";

function withEntries(map: Term, added: Entry[]): Term {
  // Putting a few entries into a large `TermMap` need not copy it.
  if (map instanceof TermMap) return added.reduce((grown, [key, value]) => grown.with(key, value), map);
  return mapFrom(entriesOf(map).concat(added));
}

const toEntry = (item: Term): Entry =>
  isTuple(item, 2)
    ? (item.items as Entry)
    : badArgument("collecting into a map requires {key, value} tuples");

export function Enum$into$2(enumerable: Term, collectable: Term): Term {
  const all = toArray(enumerable);
  if (isList(collectable)) return items(collectable).concat(all);
  if (isBinary(collectable))
    return all.every(isBinary) ? joinBinaries([collectable, ...all], "") : noClause("Enum.into/2");
  const module = structName(collectable);
  if (!module && isMap(collectable)) return withEntries(collectable, all.map(toEntry));
  if (module === "Elixir.MapSet") {
    const set = collectable as Fields;
    const added = all.map((member): Entry => [member, []]);
    return { ...set, map: withEntries(set.map, added) };
  }
  const into = exported.get(`Elixir.Collectable.${module?.slice(7)}.into/1`);
  const [initial, collector] = matchPair(
    into ? into(collectable) : noImplementation("Collectable", collectable),
  );
  const collect = callable(collector, 2);
  const collected = all.reduce((state, item) => collect(state, tuple(atom("cont"), item)), initial);
  return collect(collected, atom("done"));
}

export const Enum$into$3 = (enumerable: Term, collectable: Term, fun: Term): Term =>
  Enum$into$2(mapItems(enumerable, fun), collectable);
