import type { Broadcast, Channel } from "../../../elements/model/realtime-types.ts";

/** What handlers have asked of realtime. None of it happens until they have succeeded. */
export interface Intents {
  /** The component whose handler is running. */
  cid?: string;
  /** Its channels by topic, as the request found them. */
  held: ReadonlyMap<string, Channel>;
  /** The last word on each topic. */
  changed: ReadonlyMap<string, { channel: Channel; isWanted: boolean }>;
  broadcasts: readonly Broadcast[];
  /** Those of the components that were rendered before this one. */
  earlier: readonly Broadcast[];
}

export const NO_INTENTS: Intents = { held: new Map(), changed: new Map(), broadcasts: [], earlier: [] };

export function channelsOf({ held, changed }: Intents): Channel[] {
  const channels = new Map(held);
  for (const [topic, { channel, isWanted }] of changed) {
    if (isWanted) channels.set(topic, channel);
    else channels.delete(topic);
  }
  return [...channels.values()];
}
