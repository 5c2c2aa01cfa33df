import { noClause } from "../../terms/errors.ts";
import { callable } from "../../terms/functions.ts";
import { items } from "../../terms/lists.ts";
import type { Term } from "../../terms/types.ts";
import { inspectTerm, type Options, showEach } from "./inspect.ts";

// Output is never wrapped, so a document is just its text.
const text = (doc: Term, name: string): string =>
  typeof doc === "string" ? doc : noClause(`Inspect.Algebra.${name}`);

export const Inspect_Algebra$empty$0 = (): string => "";
export const Inspect_Algebra$string$1 = (string: Term): string => text(string, "string/1");
export const Inspect_Algebra$concat$2 = (a: Term, b: Term): string => Inspect_Algebra$concat$1([a, b]);

export const Inspect_Algebra$concat$1 = (docs: Term): string =>
  items(docs)
    .map((doc) => text(doc, "concat/2"))
    .join("");

export const Inspect_Algebra$to_doc$2 = (term: Term, options: Term): string =>
  inspectTerm(term, options as Options);

export const Inspect_Algebra$container_doc$5 = (
  left: Term,
  members: Term,
  right: Term,
  options: Term,
  fun: Term,
): string =>
  Inspect_Algebra$concat$1([
    left,
    showEach(
      items(members),
      options as Options,
      (member, inner) => callable(fun, 2)(member, inner) as string,
    ),
    right,
  ]);
