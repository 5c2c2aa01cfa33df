import { noClause } from "../terms/errors.ts";
import { float, integer, isInteger, type Term } from "../terms/types.ts";

export const rand$uniform$0 = (): Term => float(Math.random());

export function rand$uniform$1(most: Term): Term {
  if (!isInteger(most) || most < 1) return noClause("uniform_s/2");
  // Spare bits make the remainder's bias negligible, however big the limit is.
  let drawn = 0n;
  for (let left = BigInt(most) << 32n; left; left >>= 32n)
    drawn = (drawn << 32n) | BigInt(Math.floor(Math.random() * 2 ** 32));
  return integer((drawn % BigInt(most)) + 1n);
}
