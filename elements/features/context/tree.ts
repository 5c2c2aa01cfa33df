import type { Instance } from "../../runtime/core/instance.ts";
import { scheduleRender } from "../../runtime/core/scheduler.ts";
import { blocksIn } from "../../runtime/core/walk-blocks.ts";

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
