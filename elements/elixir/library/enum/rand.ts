import { add } from "../../terms/arithmetic.ts";
import { noClause } from "../../terms/errors.ts";
import { float, isInteger, type Term } from "../../terms/types.ts";
import { randomBelow } from "./random.ts";

export const rand$uniform$0 = (): Term => float(Math.random());

export const rand$uniform$1 = (most: Term): Term =>
  isInteger(most) && most >= 1 ? add(randomBelow(most), 1) : noClause("uniform_s/2");
