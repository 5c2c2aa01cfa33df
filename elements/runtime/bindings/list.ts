import type { Shape } from "../../model/shape.ts";
import { toList } from "../../model/text.ts";
import { addBlock, type Block, partAt, removeBlock, type Update, updateBlock } from "../core/block.ts";

/** A list without keys: rows keep their position and take whichever item is now there. */
export function list(
  block: Block,
  index: number,
  source: Iterable<unknown>,
  shape: Shape,
  update?: Update,
): void {
  const region = partAt(block, index);
  const items = toList(source);
  region._blocks.splice(items.length).forEach(removeBlock);
  for (let position = 0; position < items.length; position++) {
    const item = items[position];
    if (region._blocks[position]) updateBlock(region._blocks[position], update, item);
    else region._blocks.push(addBlock(region, shape, block.instance, update, item));
  }
}
