import { subtract } from "../../terms/arithmetic.ts";
import { toArray } from "../../terms/enumerable.ts";
import { integer, type Term } from "../../terms/types.ts";
import { guardedInteger, raiseEmpty } from "../shared/arguments.ts";
import { isRange, Range$size$1, rangeItem } from "./range.ts";

export function randomBelow(limit: Term): Term {
  if (typeof limit === "number") return Math.floor(Math.random() * limit);
  // Spare bits make the remainder's bias negligible.
  let bits = 0n;
  for (let rest = (limit as bigint) << 32n; rest; rest >>= 32n)
    bits = (bits << 32n) | BigInt(randomBelow(2 ** 32) as number);
  return integer(bits % (limit as bigint));
}

export function Enum$random$1(enumerable: Term): Term {
  const picked = Enum$take_random$2(enumerable, 1);
  return picked.length ? picked[0] : raiseEmpty();
}

export function Enum$shuffle$1(enumerable: Term): Term[] {
  const all = toArray(enumerable);
  return Enum$take_random$2(all, all.length);
}

export function Enum$take_random$2(enumerable: Term, amount: Term): Term[] {
  const count = guardedInteger(amount, "Enum.take_random/2", 0);
  if (!count) return [];
  const source = isRange(enumerable) ? enumerable : toArray(enumerable);
  // Fisher-Yates on the indexes, noting only those that moved, so that a range is never listed.
  const moved = new Map<Term, Term>();
  const picked: Term[] = [];
  let left = isRange(source) ? Range$size$1(source) : source.length;
  while (left && picked.length < count) {
    const slot = randomBelow(left);
    const index = moved.get(slot) ?? slot;
    left = subtract(left, 1);
    moved.set(slot, moved.get(left) ?? left);
    picked.push(isRange(source) ? rangeItem(source, index) : source[index as number]);
  }
  return picked;
}
