import { add, multiply } from "../../terms/arithmetic.ts";
import { type Term, Tuple } from "../../terms/types.ts";
import { checkedIndex, tupleIndex, tupleItems } from "./kernel.ts";

/** The BEAM's limit. */
const LARGEST_SIZE = 0xffffff;

export const Tuple$to_list$1 = (tuple: Term): Term[] => tupleItems(tuple).slice();
export const Tuple$append$2 = (tuple: Term, value: Term): Tuple => new Tuple([...tupleItems(tuple), value]);

export const Tuple$duplicate$2 = (value: Term, size: Term): Tuple =>
  new Tuple(Array(checkedIndex(size, LARGEST_SIZE)).fill(value));

export function Tuple$insert_at$3(tuple: Term, index: Term, value: Term): Tuple {
  const copy = Tuple$to_list$1(tuple);
  copy.splice(tupleIndex(index, copy.length), 0, value);
  return new Tuple(copy);
}

export function Tuple$delete_at$2(tuple: Term, index: Term): Tuple {
  const copy = Tuple$to_list$1(tuple);
  copy.splice(tupleIndex(index, copy.length - 1), 1);
  return new Tuple(copy);
}

export const Tuple$sum$1 = (tuple: Term): Term => tupleItems(tuple).reduce(add, 0);
export const Tuple$product$1 = (tuple: Term): Term => tupleItems(tuple).reduce(multiply, 1);
