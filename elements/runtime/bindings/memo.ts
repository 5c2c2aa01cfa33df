import type { Block } from "../core/block.ts";

type Memo = [inputs: unknown[], value: unknown];

/** Evaluates an expression that calls or allocates only when one of its inputs has changed. */
export function memo(block: Block, index: number, inputs: unknown[], evaluate: () => unknown): unknown {
  let last = block.cells[index] as Memo | undefined;
  if (!last || last[0].some((input, position) => !Object.is(input, inputs[position]))) {
    last = [inputs, evaluate()];
    block.cells[index] = last;
  }
  return last[1];
}
