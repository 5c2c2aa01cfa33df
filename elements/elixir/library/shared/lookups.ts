import { atom, type Term, tuple } from "../../terms/types.ts";

// A lookup gives `undefined` for what is absent, which no term is.

export const fetchResult = (value: Term): Term =>
  value === undefined ? atom("error") : tuple(atom("ok"), value);

/** `??` would also replace a `nil` that is present. */
export const orDefault = (value: Term, fallback: Term): Term => (value === undefined ? fallback : value);
