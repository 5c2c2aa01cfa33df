import type { Values } from "../../bridge/wire/protocol.ts";
import type { Channel } from "../../bridge/wire/realtime-protocol.ts";

export type { Channel };

/** One tab, one browser or one user. Each is also a channel. */
export type Identity = readonly [kind: "instance" | "session" | "user", id: string | number];

export interface Subscription {
  readonly channel: Channel;
  /** Absent in the `serverInit` of an island that was given none. */
  readonly cid: string | undefined;
}

export interface Broadcast {
  readonly channel: Channel;
  readonly action: string;
  readonly params: Values;
  readonly except: readonly Identity[];
}

/** Realtime for code outside a handler. Calls take effect at once and in order, and are never rolled back. */
export interface Realtime {
  broadcastAction(channel: Channel, action: string, params?: Values): void;
  broadcastActionExcept(
    except: Identity | readonly Identity[],
    channel: Channel,
    action: string,
    params?: Values,
  ): void;
  /** Subscribes the component `cid` in each of the identity's tabs that is connected now. */
  subscribe(identity: Identity, channel: Channel, cid: string): void;
  unsubscribe(identity: Identity, channel: Channel, cid: string): void;
  unsubscribeAll(identity: Identity, channel: Channel): void;
  /** Ends this process's streams and opens no more, so that an HTTP server can close. */
  close(): void;
}
