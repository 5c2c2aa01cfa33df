import { toBytes } from "../../terms/binaries.ts";
import { noClause } from "../../terms/errors.ts";
import { items, prepend } from "../../terms/lists.ts";
import { identityOf } from "../../terms/term-map.ts";
import { isBinary, structName, type Term } from "../../terms/types.ts";
import { Regex$match_q$2 } from "./regex.ts";

/** `++`. A long right side is shared, not copied, so the time depends only on the left. */
export function Kernel$plus_plus$2(left: Term, right: Term): Term {
  const first = items(left);
  return Array.isArray(right) && right.length <= first.length + 32
    ? first.concat(right)
    : prepend(first, right);
}

/** `--` */
export function Kernel$minus_minus$2(left: Term, right: Term): Term[] {
  const toRemove = new Map<unknown, number>();
  for (const item of items(right)) {
    const identity = identityOf(item);
    toRemove.set(identity, (toRemove.get(identity) ?? 0) + 1);
  }
  return items(left).filter((item) => {
    const identity = identityOf(item);
    const count = toRemove.get(identity);
    if (count) toRemove.set(identity, count - 1);
    return !count;
  });
}

const spellBytes = (binary: Term): string => Array.from(toBytes(binary), (byte) => `<${byte}>`).join("");

/** `=~` */
export function Kernel$matches$2(text: Term, pattern: Term): Term {
  if (typeof text === "string" && typeof pattern === "string") return text.includes(pattern);
  if (!isBinary(text)) return noClause("Kernel.=~/2");
  if (isBinary(pattern)) return spellBytes(text).includes(spellBytes(pattern));
  return structName(pattern) === "Elixir.Regex" ? Regex$match_q$2(pattern, text) : noClause("Regex.match?/2");
}
