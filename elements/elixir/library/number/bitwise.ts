import { badArithmetic } from "../../terms/arithmetic.ts";
import { integer, isInteger, type Term } from "../../terms/types.ts";

const bits = (term: Term): bigint => (isInteger(term) ? BigInt(term) : badArithmetic());

export const Bitwise$band$2 = (a: Term, b: Term): Term => integer(bits(a) & bits(b));
export const Bitwise$bor$2 = (a: Term, b: Term): Term => integer(bits(a) | bits(b));
export const Bitwise$bxor$2 = (a: Term, b: Term): Term => integer(bits(a) ^ bits(b));
export const Bitwise$bnot$1 = (a: Term): Term => integer(~bits(a));
export const Bitwise$bsl$2 = (a: Term, b: Term): Term => integer(bits(a) << bits(b));
export const Bitwise$bsr$2 = (a: Term, b: Term): Term => integer(bits(a) >> bits(b));
