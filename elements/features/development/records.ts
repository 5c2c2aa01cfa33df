import type { Hub } from "../../../bridge/targets/hub.ts";
import type { Values } from "../../../bridge/wire/protocol.ts";
import type { Instance } from "../../runtime/core/instance.ts";

export interface ActionRecord {
  time: Date;
  tag: string;
  cid?: string;
  name: string;
  params: Values;
}

/** What a component has changed since it started, encoded. A state key comes with its declared value. */
export interface Changes {
  state: [key: string, json: string, declared: string | null][];
  context: [key: string, json: string][];
}

/** A stateful component of a development build, and what it held once `init` had run. */
export interface Tracked {
  instance: Instance;
  declared: Values;
  state: Values;
  context: Map<string, unknown>;
}

interface Records {
  actions: ActionRecord[];
  tags: Set<string>;
  tracked: WeakMap<object, Tracked>;
  /** From before the reload, by address, for components that have not started yet. */
  kept: Map<string, Changes>;
}

/** They are on the hub, because the loader and the chunks are bundled apart. */
export function recordsOf(hub: Hub & { development?: Records }): Records {
  hub.development ??= { actions: [], tags: new Set(), tracked: new WeakMap(), kept: new Map() };
  return hub.development;
}

export const mountedComponents = (hub: Hub): Tracked[] =>
  [...hub.targets.values()]
    .flatMap((targets) => [...targets])
    .filter(({ element }) => element.isConnected)
    .flatMap((target) => recordsOf(hub).tracked.get(target) ?? []);
