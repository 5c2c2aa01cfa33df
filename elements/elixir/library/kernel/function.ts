import type { Term } from "../../terms/types.ts";

export const Function$identity$1 = (term: Term): Term => term;
