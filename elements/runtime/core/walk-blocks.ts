import { type Block, isRegion, type Region } from "./block.ts";

/** Every block in a region, at any depth, outer ones first. */
export const blocksIn = (region: Region): Block[] =>
  region._blocks.flatMap((block) => [block, ...block.parts.filter(isRegion).flatMap(blocksIn)]);
