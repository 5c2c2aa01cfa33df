import type { Tree } from "@lezer/common";
import { parser } from "lezer-elixir";

/** The parts of @lezer/lr's parse that are driven here. They are not public, so its version is pinned. */
interface Stack {
  pos: number;
  score: number;
  forceAll(): Stack;
  state: number;
  /** Three numbers for each open construct, of which the first is its state. */
  stack: number[];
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

/**
 * Each `a-b` in a list may also be the call `a(-b, …)`, which doubles the readings. Those false ones nest deeper
 * than the true one, so the deepest are dropped when there are this many.
 */
const MOST_READINGS = 1024;

/** The readings that differ in what may follow, the best-scored of each kind. */
function distinct(stacks: Stack[]): Stack[] {
  if (stacks.length === 1) return stacks;
  const best = new Map<string, Stack>();
  for (const stack of stacks) {
    const key = `${stack.state} ${stack.stack.filter((_, index) => index % 3 === 0)}`;
    if (stack.score >= (best.get(key)?.score ?? -Infinity)) best.set(key, stack);
  }
  const kept = [...best.values()];
  if (kept.length <= MOST_READINGS) return kept;
  return kept.sort((one, other) => one.stack.length - other.stack.length).slice(0, MOST_READINGS);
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
