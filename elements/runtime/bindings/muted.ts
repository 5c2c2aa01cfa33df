import { type Block, partAt } from "../core/block.ts";

/** Only the parser lets the attribute `muted` mute. Between its changes, the sound is the user's to set. */
export function muted(block: Block, index: number): void {
  const media = partAt<HTMLMediaElement>(block, index);
  if (!(media instanceof HTMLMediaElement) || block.cells[index] === media.defaultMuted) return;
  block.cells[index] = media.defaultMuted;
  // What is already playing, the user may have switched.
  if (!block.claim || !media.played.length) media.muted = media.defaultMuted;
}
