import type { Shape } from "../../model/shape.ts";
import { toList } from "../../model/text.ts";
import { addBlock, type Block, nodesOf, partAt, removeBlock, type Update, updateBlock } from "../block.ts";
import { report } from "../errors.ts";

/**
 * The positions of a longest increasing run in `sources`, last first, ignoring gaps.
 * Leaving those rows alone gives the fewest moves.
 */
function stillPositions(sources: (number | undefined)[]): number[] {
  const runEnds: number[] = [];
  const predecessors: number[] = [];
  sources.forEach((source, position) => {
    if (source === undefined) return;
    let low = 0;
    for (let high = runEnds.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((sources[runEnds[middle]] as number) < source) low = middle + 1;
      else high = middle;
    }
    predecessors[position] = runEnds[low - 1];
    runEnds[low] = position;
  });
  const run = [];
  for (let position = runEnds.pop(); position !== undefined; position = predecessors[position])
    run.push(position);
  return run;
}

function moveBlock(row: Block, next: Node): void {
  const parent = next.parentNode as (Node & { moveBefore?: Node["insertBefore"] }) | null;
  const { island } = row.instance;
  if (!parent) {
    island.repair();
    return;
  }
  const root = parent.getRootNode() as Document;
  const focused = root.activeElement as HTMLElement | null;
  island.moving = true;
  for (const node of nodesOf(row)) {
    // Only `moveBefore` keeps focus, animations and frames as they are.
    if (parent.moveBefore && node.isConnected) parent.moveBefore(node, next);
    else parent.insertBefore(node, next);
  }
  // `focus()` forces a layout, so it is called only if the focus was lost.
  if (root.activeElement !== focused) focused?.focus({ preventScroll: true });
  island.moving = false;
}

export function keyedList(
  block: Block,
  index: number,
  source: Iterable<unknown>,
  keyOf: (item: unknown) => unknown,
  shape: Shape,
  update?: Update,
): void {
  const region = partAt(block, index);
  const oldRows = region.blocks;
  const oldKeys = (block.cells[index] ?? []) as unknown[];
  const items = toList(source);
  const keys = items.map(keyOf);
  if (keys.length === oldKeys.length && keys.every((key, position) => key === oldKeys[position])) {
    for (let position = 0; position < items.length; position++)
      updateBlock(oldRows[position], update, items[position]);
    return;
  }

  const oldPositions = new Map(oldKeys.map((key, position) => [key, position]));
  const seen = new Set();
  const sources = keys.map((key) => {
    if (!seen.has(key)) return seen.add(key) && oldPositions.get(key);
    report(block.instance, "duplicate_key", `Two rows have the key ${key}. Give each its own.`);
    return undefined;
  });
  const reused = new Set(sources);
  oldRows.filter((_, position) => !reused.has(position)).forEach(removeBlock);

  const still = stillPositions(sources);
  block.cells[index] = keys;
  region.blocks = items.map((item, position) => {
    const row = oldRows[sources[position] as number];
    if (position === still.at(-1)) still.pop();
    else {
      const nextRow = oldRows[sources[still.at(-1) as number] as number];
      const next = nextRow ? nodesOf(nextRow)[0] : region.anchor;
      if (!row) return addBlock(region, shape, block.instance, update, item, next);
      moveBlock(row, next);
    }
    updateBlock(row, update, item);
    return row;
  });
}
