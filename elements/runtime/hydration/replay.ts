import type { Block } from "../core/block.ts";
import type { Island } from "../core/island.ts";
import type { Listener } from "../events/listener.ts";

export const listenersOf = (blocks: Block[]): Listener[] =>
  blocks.flatMap(({ cells }) => cells as Listener[]).filter((cell) => cell?.handleEvent);

/** Gives the bindings the clicks that came before the code. The host has had them, so they are not fired again. */
export function replayMissed({ build, element }: Island, claimed: Block[]): void {
  build.replay(element, (click, path) => {
    const listeners = listenersOf(claimed).filter(({ pipeline }) => pipeline[0] === "click");
    for (const node of path) {
      for (const listener of listeners) if (listener.element === node) listener.handleEvent(click);
      if (click.cancelBubble) break;
    }
  });
}
