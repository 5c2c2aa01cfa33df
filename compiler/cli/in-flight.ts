import type { ServerResponse } from "node:http";

/** The requests that are being answered. */
export class InFlight {
  readonly #work = new Map<ServerResponse, Promise<unknown>>();
  #draining = false;

  /** A request lasts until its handler has ended too: a command runs on when its sender hangs up. */
  track(response: ServerResponse, answer: () => Promise<void>): void {
    if (this.#draining) response.shouldKeepAlive = false;
    // A pipelined response that never got its turn has no `close` of its own.
    const { socket } = response.req;
    const closed = new Promise<void>((resolve) => {
      const settle = () => {
        socket.off("close", settle);
        resolve();
      };
      response.once("close", settle);
      if (!response.socket) socket.once("close", settle);
    });
    const work = Promise.allSettled([closed, answer()]).then(() => this.#work.delete(response));
    this.#work.set(response, work);
  }

  async drain(): Promise<void> {
    this.#draining = true;
    for (const response of this.#work.keys()) response.shouldKeepAlive = false;
    while (this.#work.size > 0) await Promise.all(this.#work.values());
  }
}
