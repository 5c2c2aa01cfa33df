import { raise } from "./errors.ts";
import { atom, structName, type Term } from "./types.ts";

/** The `struct` of `%Module{struct | …}`. */
export const expectStruct = (term: Term, module: string): Term =>
  structName(term) === module ? term : raise("BadStructError", { struct: atom(module), term });
