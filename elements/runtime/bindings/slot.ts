import { type Block, partAt, showBlock } from "../core/block.ts";
import type { Instance } from "../core/instance.ts";

/** `<slot />` in the template of `self`. */
export const slot = (block: Block, index: number, self: Instance): void =>
  showBlock(partAt(block, index), block.instance, self.slot?.[0], self.slot?.[1]);
