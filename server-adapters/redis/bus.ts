import type { Bus } from "../core/cluster.ts";
import type { Clients } from "./clients.ts";
import { Connection } from "./connection.ts";

/** A message is its sender's id, a space and the text. A process hears its own directly, even with Redis down. */
export class RedisBus implements Bus {
  readonly subscriber: Connection;
  readonly #publisher: Connection;
  readonly #channel: string;
  readonly #sender = `${crypto.randomUUID()} `;
  readonly #listeners: ((message: string) => void)[] = [];

  constructor(publisher: Connection, clients: Clients, channel: string) {
    this.#publisher = publisher;
    this.#channel = channel;
    this.subscriber = new Connection("hearing broadcasts", clients, (client) =>
      client.subscribe(channel, (signed) => {
        if (!signed.startsWith(this.#sender)) this.#deliver(signed.slice(this.#sender.length));
      }),
    );
  }

  publish(message: string): void {
    // Delivery is at most once, and the connection logs the outage.
    this.#publisher.send("PUBLISH", this.#channel, this.#sender + message).catch(() => {});
    this.#deliver(message);
  }

  listen(hear: (message: string) => void): void {
    this.#listeners.push(hear);
  }

  whenRestored(catchUp: () => void): void {
    this.#publisher.onRestored = catchUp;
    this.subscriber.onRestored = catchUp;
  }

  #deliver(message: string): void {
    for (const hear of this.#listeners) {
      try {
        hear(message);
      } catch (error) {
        // Thrown into the client's parser, it would break the connection.
        console.error("[hologram] A broadcast could not be delivered:", error);
      }
    }
  }
}
