import { fail } from "./diagnostics.ts";
import type { Span } from "./source-file.ts";

/** Levels of a syntax tree, in either language. The passes over one recurse, and must fit in Node's stack. */
export const DEEPEST_CODE = 500;

export function refuseDepth(span: Span): never {
  fail(
    "nested_too_deeply",
    span,
    `Code may nest ${DEEPEST_CODE} levels deep, and this is deeper. Each operator or call in a chain is a level.`,
    "Give parts of it names of their own, or use a list in place of a chain.",
  );
}
