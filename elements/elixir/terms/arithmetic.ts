import { raise } from "./errors.ts";
import { float, integer, isInteger, isNumber, type Term } from "./types.ts";

export const badArithmetic = (): never =>
  raise("ArithmeticError", { message: "bad argument in arithmetic expression" });

/** The float for a computed number. Elixir has no infinity and no NaN. */
export const checkedFloat = (value: number): Term =>
  Number.isFinite(value) ? float(value) : badArithmetic();

/** A number's value as a float. */
export function toDouble(term: Term): number {
  const value = isNumber(term) ? Number(term) : NaN;
  return Number.isFinite(value) ? value : badArithmetic();
}

function calculate(a: Term, b: Term, operate: (a: number, b: number) => number): Term {
  if (!isInteger(a) || !isInteger(b)) return checkedFloat(operate(toDouble(a), toDouble(b)));
  if (typeof a === "number" && typeof b === "number") {
    const result = operate(a, b);
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(result)) return result + 0;
  }
  return integer(operate(BigInt(a) as never, BigInt(b) as never) as never);
}

const plus = (a: number, b: number): number => a + b;
const minus = (a: number, b: number): number => a - b;
const times = (a: number, b: number): number => a * b;

export const add = (a: Term, b: Term): Term => calculate(a, b, plus);
export const subtract = (a: Term, b: Term): Term => calculate(a, b, minus);
export const multiply = (a: Term, b: Term): Term => calculate(a, b, times);
export const divide = (a: Term, b: Term): Term => checkedFloat(toDouble(a) / toDouble(b));
export const negate = (a: Term): Term => multiply(a, -1);
export const positive = (a: Term): Term => multiply(a, 1);
