import type { Incoming } from "./exchange.ts";
import { Refusal } from "./refusal.ts";

/** What a request holds apart from its body: its headers, its session and the objects that answer it. */
const REQUEST_BYTES = 16 * 1024;
/** Larger requests leave the last eighth of the budget to smaller ones, so that a few cannot shut out all. */
const SMALL_BYTES = 256 * 1024;

const BUSY = "server_busy";

const busy = (): Refusal =>
  new Refusal(503, BUSY, "The server is busy, and the request did not run. Try again shortly.", {
    "retry-after": "1",
  });

export const isBusy = (error: unknown): boolean => error instanceof Refusal && error.code === BUSY;

/** One request's part of the budget. Each method fails with a `Refusal` when the request must give way. */
export interface Allowance {
  /** Claims room for what is about to be held. */
  take(bytes: number): void;
  /** Waits for the sender. Until `bytes` settles, any other request may take this one's room. */
  whileArriving<Result>(bytes: Promise<Result>): Promise<Result>;
}

interface Account {
  held: number;
  isEvicted: boolean;
}

/** Bounds the memory that requests hold between their arrival and the end of their handlers. */
export class Budget {
  #held = 0;
  /** The requests that wait for their senders, the longest silent first, and how to refuse each. */
  readonly #waiting = new Map<Account, (refusal: Refusal) => void>();
  #heldByWaiting = 0;

  constructor(private readonly limit: number) {}

  /** The request's room is freed when `work` ends, and not when its sender hangs up. */
  async admit<Result>(incoming: Incoming, work: () => Promise<Result>): Promise<Result> {
    const account: Account = { held: 0, isEvicted: false };
    incoming.allowance = {
      take: (bytes) => this.#take(account, bytes),
      whileArriving: (bytes) => this.#wait(account, bytes),
    };
    try {
      this.#take(account, REQUEST_BYTES);
      return await work();
    } finally {
      incoming.allowance = undefined;
      this.#free(account);
    }
  }

  #take(account: Account, wanted: number): void {
    if (account.isEvicted) throw busy();
    // Whatever the other limits let in must be able to run, if only one at a time.
    const bytes = Math.min(wanted, this.limit * 0.75 - account.held);
    const ceiling = account.held + bytes > SMALL_BYTES ? this.limit * 0.875 : this.limit;
    if (this.#held - this.#heldByWaiting + bytes > ceiling) throw busy();
    if (this.#held + bytes > ceiling) this.#evictDownTo(ceiling - bytes);
    account.held += bytes;
    this.#held += bytes;
  }

  #evictDownTo(most: number): void {
    for (const [account, refuse] of this.#waiting) {
      if (this.#held <= most) return;
      this.#free(account);
      account.isEvicted = true;
      refuse(busy());
    }
  }

  #wait<Result>(account: Account, bytes: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(account, reject);
      this.#heldByWaiting += account.held;
      bytes.finally(() => this.#stopWaiting(account)).then(resolve, reject);
    });
  }

  #stopWaiting(account: Account): void {
    if (this.#waiting.delete(account)) this.#heldByWaiting -= account.held;
  }

  #free(account: Account): void {
    this.#stopWaiting(account);
    this.#held -= account.held;
    account.held = 0;
  }
}
