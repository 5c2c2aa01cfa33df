import type { Region } from "./block.ts";
import type { Island } from "./island.ts";
import { listenersIn } from "./walk-blocks.ts";

/** Gives the bindings the clicks that came before the code. The host has had them, so they are not fired again. */
export function replayMissed({ build, element }: Island, region: Region): void {
  build.replay(element, (click, path) => {
    const listeners = listenersIn(region).filter(({ pipeline }) => pipeline[0] === "click");
    for (const node of path) {
      for (const listener of listeners) if (listener.element === node) listener.handleEvent(click);
      if (click.cancelBubble) break;
    }
  });
}
