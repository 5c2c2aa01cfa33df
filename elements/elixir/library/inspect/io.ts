import { stringOf } from "../../terms/to-string.ts";
import { atom, type Term } from "../../terms/types.ts";
import { Keyword$get$2 } from "../map/keyword.ts";
import { Kernel$inspect$2 } from "./inspect.ts";

export const IO$puts$1 = (item: Term): Term => IO$puts$2(atom("stdio"), item);

export function IO$puts$2(device: Term, item: Term): Term {
  console[device === atom("stderr") ? "error" : "log"](stringOf(item));
  return atom("ok");
}

export const IO$inspect$1 = (term: Term): Term => IO$inspect$2(term, []);

export function IO$inspect$2(term: Term, options: Term): Term {
  const label = Keyword$get$2(options, atom("label"));
  console.log((label === null ? "" : `${stringOf(label)}: `) + Kernel$inspect$2(term, options));
  return term;
}
