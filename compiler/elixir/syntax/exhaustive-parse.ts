import type { Tree } from "@lezer/common";
import { parser } from "lezer-elixir";

/** The parts of @lezer/lr's parse that are driven here. They are not public, so its version is pinned. */
interface Stack {
  pos: number;
  score: number;
  sameState(other: Stack): boolean;
  forceAll(): Stack;
  state: number;
}
interface Parse {
  stacks: Stack[];
  tokens: { mainToken: unknown };
  parser: { stateFlag(state: number, flag: number): boolean };
  /** Takes one step. Other readings join `behind` if they are still at the same place, and `ahead` if not. */
  advanceStack(stack: Stack, ahead: Stack[], behind: Stack[]): boolean;
  stackToTree(stack: Stack): Tree;
}

const ACCEPTING = 2;

/** The readings that differ in what may follow, the best-scored of each kind. */
function distinct(stacks: Stack[]): Stack[] {
  const kept: Stack[] = [];
  for (const stack of stacks) {
    const twin = kept.findIndex((other) => other.sameState(stack));
    if (twin < 0) kept.push(stack);
    else if (stack.score >= kept[twin].score) kept[twin] = stack;
  }
  return kept;
}

/**
 * Parses while keeping every reading alive. Lezer, made for editors, drops readings that stay undecided for long,
 * but in Elixir a line after `->` may be a body or the next clause's head until its very end.
 * After a syntax error, the tree covers the text before `failedAt`.
 */
export function parseExhaustively(source: string): { tree: Tree; failedAt?: number } {
  const parse = parser.startParse(source) as unknown as Parse;
  for (let readings = parse.stacks; ; ) {
    const position = Math.min(...readings.map(({ pos }) => pos));
    const ahead: Stack[] = [];
    const stopped: Stack[] = [];
    for (const stack of readings) {
      do parse.tokens.mainToken = null;
      while (stack.pos === position && parse.advanceStack(stack, ahead, readings));
      (stack.pos === position ? stopped : ahead).push(stack);
    }
    if (!ahead.length) {
      stopped.sort((one, other) => other.score - one.score);
      const finished = stopped.find(
        ({ pos, state }) => pos === source.length && parse.parser.stateFlag(state, ACCEPTING),
      );
      return finished
        ? { tree: parse.stackToTree(finished) }
        : { tree: parse.stackToTree(stopped[0].forceAll()), failedAt: position };
    }
    readings = distinct(ahead);
  }
}
