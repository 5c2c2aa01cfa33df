import { toArray } from "../../terms/enumerable.ts";
import { noClause } from "../../terms/errors.ts";
import { atom, isTuple, type Term, tuple } from "../../terms/types.ts";
import { callback } from "../shared/arguments.ts";
import { implemented } from "./walking.ts";

function reduceFrom(all: Term[], start: number, instruction: Term, fun: Term): Term {
  const call = callback(fun, 2);
  for (let [index, next] = [start, instruction]; ; index++) {
    const [command, result] = isTuple(next, 2) ? next.items : [];
    if (command === atom("halt")) return tuple(atom("halted"), result);
    if (command === atom("suspend"))
      return tuple(atom("suspended"), result, (resumed: Term) => reduceFrom(all, index, resumed, fun));
    if (command !== atom("cont")) return noClause("Enumerable.List.reduce/3");
    if (index === all.length) return tuple(atom("done"), result);
    next = call(all[index], result);
  }
}

/** What a user's implementation usually hands its items on to. */
export const Enumerable$reduce$3 = (enumerable: Term, instruction: Term, fun: Term): Term =>
  implemented(enumerable, "reduce/3")?.(enumerable, instruction, fun) ??
  Enumerable_List$reduce$3(enumerable, instruction, fun);

export const Enumerable_List$reduce$3 = (list: Term, instruction: Term, fun: Term): Term =>
  reduceFrom(toArray(list), 0, instruction, fun);
