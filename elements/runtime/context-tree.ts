import type { Instance } from "./instance.ts";
import { scheduleRender } from "./scheduler.ts";
import { blocksIn } from "./walk-blocks.ts";

export function nearestProvider(start: Instance | undefined, key: string): Instance | undefined {
  let instance = start;
  while (instance && !instance.context?.has(key)) instance = instance.parent;
  return instance;
}

/** Lets a component and all that it shows read their context again. */
export function refreshReaders(top: Instance): void {
  for (const instance of new Set([top, ...blocksIn(top.region).map((block) => block.instance)])) {
    if (instance.refreshProps()) scheduleRender(instance);
  }
}
