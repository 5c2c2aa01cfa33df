import { toBytes } from "../terms/binaries.ts";
import { badArgument, noClause } from "../terms/errors.ts";
import { isList, items } from "../terms/lists.ts";
import { atom, Bytes, isInteger, isTuple, type Term } from "../terms/types.ts";

/** Checks a text argument of the function `name`. Text functions refuse bytes that are not UTF-8. */
export const textOf = (term: Term, name: string): string =>
  typeof term === "string" ? term : term instanceof Bytes ? badArgument("not valid UTF-8") : noClause(name);

/** The same where Elixir leaves the check to Erlang, which raises another exception. */
export const binaryText = (term: Term): string =>
  typeof term === "string" ? term : badArgument("not a string");

export const integerOf = (term: Term, name: string): number =>
  isInteger(term) ? Number(term) : noClause(name);

export const countOf = (term: Term, name: string): number =>
  isInteger(term) && term >= 0 ? Number(term) : noClause(name);

/** One value of a keyword list. */
export function optionOf(options: Term, key: string, fallback: Term = null): Term {
  if (!isList(options)) return noClause("Keyword.get/3");
  const found = items(options).find((item) => isTuple(item, 2) && item.items[0] === atom(key));
  return isTuple(found) ? found.items[1] : fallback;
}

/** The `parts` option of a split. */
export function partsOf(options: Term): number {
  const parts = optionOf(options, "parts", atom("infinity"));
  return parts === atom("infinity")
    ? Infinity
    : countOf(parts, "String.split/3") || noClause("String.split/3");
}

/** What a replacing function returns is iodata. */
export const iodataBytes = (data: Term): number[] =>
  isList(data)
    ? items(data).flatMap((item) =>
        typeof item === "number" && item === (item & 255) ? item : iodataBytes(item),
      )
    : [...toBytes(data)];
