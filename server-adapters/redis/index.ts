import type { Cluster } from "../core/cluster/cluster.ts";
import { RedisBus } from "./bus.ts";
import { clientsFor, type RedisClient } from "./clients.ts";
import { Publisher } from "./publisher.ts";
import { RedisReplyStore } from "./reply-store.ts";

export interface RedisOptions {
  /** What the keys and the channel start with. Sites that share a Redis need one each. */
  prefix?: string;
}

export interface RedisCluster extends Cluster {
  /** Resolves once the first attempt to connect has ended, whether or not it succeeded. */
  readonly started: Promise<void>;
  /** Waits for running commands and their records, and then disconnects. */
  close(): Promise<void>;
}

/** Shares command ids and broadcasts between processes: `createServer(app, { cluster })`. */
export function redisCluster(
  urlOrClient: string | RedisClient,
  { prefix = "hologram:" }: RedisOptions = {},
): RedisCluster {
  const clients = clientsFor(urlOrClient);
  const channel = `${prefix}v1:bus`;
  const publisher = new Publisher(clients, channel);
  const { connection } = publisher;
  const replies = new RedisReplyStore(connection, `${prefix}v1:reply:`);
  const bus = new RedisBus(publisher, clients, channel);
  return {
    replies,
    bus,
    started: Promise.all([connection.started, bus.subscriber.started]).then(() => {}),
    async close() {
      await replies.finish();
      await publisher.finish();
      connection.close();
      bus.close();
    },
  };
}
