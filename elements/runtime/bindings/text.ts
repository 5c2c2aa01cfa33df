import { type Block, partAt } from "../block.ts";

export function text(block: Block, index: number, value: string): void {
  const previous = block.cells[index];
  if (previous === value) return;
  const node = partAt<Text>(block, index);
  block.cells[index] = value;
  if (node.data !== value) node.data = value;
  // A page translator or `normalize()` has replaced the node, so the write went nowhere.
  if (previous !== undefined && !node.isConnected) block.instance.island.repair();
}
