import { type Block, partAt } from "../block.ts";

export function text(block: Block, index: number, value: string): void {
  const previous = block.cells[index];
  if (previous === value) return;
  const node = partAt<Text>(block, index);
  block.cells[index] = value;
  const { data } = node;
  if (data !== value) node.data = value;
  // A page translator has replaced the node, or `normalize()` has merged it with its neighbours.
  if (
    previous !== undefined &&
    (data !== previous || node.isConnected !== block.instance.island.element.isConnected)
  )
    block.instance.island.repair();
}
