import { type Block, isRegion, type Region } from "./block.ts";
import type { Listener } from "./events/listener.ts";

/** Every block in a region, at any depth, outer ones first. */
export const blocksIn = (region: Region): Block[] =>
  region.blocks.flatMap((block) => [block, ...block.parts.filter(isRegion).flatMap(blocksIn)]);

export const listenersIn = (region: Region): Listener[] =>
  blocksIn(region).flatMap(({ cells }) =>
    cells.filter((cell): cell is Listener => Boolean((cell as Listener)?.handleEvent)),
  );
