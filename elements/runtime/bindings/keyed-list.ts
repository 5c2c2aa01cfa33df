import type { Shape } from "../../model/shape.ts";
import { toList } from "../../model/text.ts";
import { addBlock, type Block, nodesOf, partAt, removeBlock, type Update, updateBlock } from "../block.ts";
import { report } from "../errors.ts";

interface Row extends Block {
  itemKey: unknown;
  position: number;
  /** The latest matching in which an item had its key. */
  matching: number;
}

let matchings = 0;

/** A longest run of rows that are still in their old order. Leaving those alone gives the fewest moves. */
function longestRun(rows: (Row | undefined)[]): Row[] {
  type Link = [last: Row, rest?: Link];
  // By length, the run that ends earliest.
  const runs: Link[] = [];
  for (const row of rows) {
    if (!row) continue;
    let low = 0;
    // Most rows stay in order, so the search starts at the end.
    for (let high = runs.length, middle = high - 1; low < high; middle = (low + high) >> 1) {
      if (runs[middle][0].position < row.position) low = middle + 1;
      else high = middle;
    }
    runs[low] = low ? [row, runs[low - 1]] : [row];
  }
  const run = [];
  for (let link = runs.pop(); link; link = link[1]) run.push(link[0]);
  return run.reverse();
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
  const oldRows = region.blocks as Row[];
  const items = toList(source);
  block.cells[index] ??= new Map();
  const rowsByKey = block.cells[index] as Map<unknown, Row>;

  const matching = ++matchings;
  let expected = 0;
  let isInOrder = true;
  const rows = items.map((item) => {
    const key = keyOf(item);
    // A row usually follows the one that it followed before, which spares the lookup.
    const row = oldRows[expected]?.itemKey === key ? oldRows[expected] : rowsByKey.get(key);
    if (!row || row.matching === matching) return undefined;
    row.matching = matching;
    if (row.position < expected) isInOrder = false;
    expected = row.position + 1;
    return row;
  });
  const kept = oldRows.filter((row) => {
    if (row.matching === matching) return true;
    rowsByKey.delete(row.itemKey);
    return removeBlock(row);
  });
  // A row that shared its key with another may now have it to itself.
  if (rowsByKey.size < kept.length) for (const row of kept) rowsByKey.set(row.itemKey, row);

  const still = isInOrder ? kept : longestRun(rows);
  let passed = 0;
  region.blocks = rows.map((found, position) => {
    const item = items[position];
    const nextRow = still[passed];
    let row = found as Row;
    if (row && row === nextRow) passed++;
    else {
      const next = nextRow ? nodesOf(nextRow)[0] : region.anchor;
      if (row) moveBlock(row, next);
      else {
        row = addBlock(region, shape, block.instance, update, item, next) as Row;
        row.itemKey = keyOf(item);
        row.matching = matching;
        if (!rowsByKey.has(row.itemKey)) rowsByKey.set(row.itemKey, row);
        else
          report(block.instance, "duplicate_key", `Two rows have the key ${row.itemKey}. Give each its own.`);
      }
    }
    if (found) updateBlock(row, update, item);
    row.position = position;
    return row;
  });
}
