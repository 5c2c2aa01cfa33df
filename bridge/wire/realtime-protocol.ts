/** The messages of realtime. See "Realtime" in docs/protocol.md. */

/** A name, or a tag followed by one or more values. */
export type Channel = string | readonly [tag: string, ...values: (string | number | boolean | null)[]];

/** In a snapshot's effects or a command's reply. With no grant, the subscription ends. */
export interface SubscriptionChange {
  channel: Channel;
  grant?: string;
}

/** What a command says of its sender, under the key `realtime`. */
export interface Sender {
  /** A secret of the tab, from which the server derives `instanceId`. */
  tab: string;
  grants: string[];
}

/** The body of `subscriptions`: all that a stream should carry from now on. */
export interface SubscriptionsRequest {
  stream: string;
  tab: string;
  /** Rises with each request for one stream. */
  sequence: number;
  /** How many `offer` events the tab has had on this stream. */
  offers?: number;
  subscriptions: { id: string; cid: string; grant: string }[];
}

export interface SubscriptionsReply {
  /** Grants to use from now on, by the subscription's id. */
  renewed: Record<string, string>;
}

/** The data of each event of a stream. */
export interface StreamEvents {
  stream: { id: string };
  subscribed: { sequence: number; ids: string[] };
  action: { ids: string[]; name: string; params: unknown };
  offer: { id: string; cid: string; channel: Channel; grant: string };
  ended: { ids: string[] };
  renew: object;
  heartbeat: object;
}

/** Shorter than the 25 s for which the Rails and Phoenix proxies wait. */
export const HEARTBEAT_MS = 15_000;
