import type { Tree } from "@lezer/common";
import { parseExhaustively } from "./exhaustive-parse.ts";

/** Text that lezer-elixir reads as Elixir does, with its tree. */
export interface Disambiguated {
  source: string;
  tree: Tree;
  failedAt?: number;
  /** Whether the text at this offset was added. */
  isAdded(offset: number): boolean;
  /** The offset in the text as it was written. */
  original(offset: number): number;
}

type Addition = [offset: number, text: string];

/** After `a.b`: a range operator, or a sign that is spaced as a binary operator. */
const BINARY_OPERATOR = /^(?:[ \t]*\.\.|[-+]|[ \t]+[-+]\s)/;

/**
 * Where the grammar goes wrong, and what to add there. It reads `a.b + 1` as `a.b(+1)`, which empty parentheses
 * prevent, and the `do` of `~w(a) do` as modifiers, which a placeholder modifier prevents.
 */
function misreadings(source: string, tree: Tree): Addition[] {
  const additions: Addition[] = [];
  tree.iterate({
    enter({ name, from, node }) {
      const before = node.prevSibling;
      if (
        name === "Arguments" &&
        before?.name === "Dot" &&
        BINARY_OPERATOR.test(source.slice(before.to, from + 2))
      ) {
        additions.push([before.to, "()"]);
      } else if (name === "SigilModifiers" && /[ \t]/.test(source[from - 1])) {
        additions.push([source.slice(0, from).trimEnd().length, "x"]);
      }
    },
  });
  return additions.sort(([one], [other]) => other - one);
}

export function disambiguate(written: string): Disambiguated {
  let source = written;
  let added: number[] = [];
  for (;;) {
    const parsed = parseExhaustively(source);
    const additions = misreadings(source, parsed.tree);
    if (!additions.length) {
      return {
        ...parsed,
        source,
        isAdded: (offset) => added.includes(offset),
        original: (offset) => offset - added.filter((at) => at < offset).length,
      };
    }
    for (const [offset, text] of additions) {
      source = source.slice(0, offset) + text + source.slice(offset);
      added = [
        ...added.map((at) => (at < offset ? at : at + text.length)),
        ...[...text].map((_, index) => offset + index),
      ];
    }
  }
}
