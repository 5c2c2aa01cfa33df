import type { Instance } from "../../runtime/core/instance.ts";
import { scheduleRender } from "../../runtime/core/scheduler.ts";
import { blocksIn } from "../../runtime/core/walk-blocks.ts";

/** What each component provides to those that it shows. */
export const provided = /* @__PURE__ */ new WeakMap<Instance, Map<string, unknown>>();

/** The values of the nearest component, from `start` outwards, that provides a key. */
export function nearestValues(start: Instance | undefined, key: string): Map<string, unknown> | undefined {
  let instance = start;
  while (instance && !provided.get(instance)?.has(key)) instance = instance.parent;
  return instance && provided.get(instance);
}

/** Lets a component and all that it shows read their context again. */
export function refreshReaders(top: Instance): void {
  for (const instance of new Set([top, ...blocksIn(top.region).map((block) => block.instance)])) {
    if (instance.refreshProps()) scheduleRender(instance);
  }
}
