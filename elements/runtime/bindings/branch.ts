import type { Shape } from "../../model/shape.ts";
import { type Block, partAt, showBlock, type Update } from "../core/block.ts";

export const branch = (block: Block, index: number, shape?: Shape, update?: Update): void =>
  showBlock(partAt(block, index), block.instance, shape, update);
