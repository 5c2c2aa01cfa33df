import { errorReply, type Reply } from "../exchange.ts";

/** Remembers the replies to recent commands, so that one that arrives twice runs once. */
export interface ReplyStore {
  /** The reply for `key`: an earlier call's, awaited if need be, or else that of `run`, which never rejects. */
  once(key: string, run: () => Promise<Reply>): Promise<Reply>;
}

interface Entry {
  reply: Promise<Reply>;
  bytes: number;
  expires: number;
}

const MOST_ENTRIES = 10_000;
const MOST_BYTES = 32 * 1024 * 1024;
/** One large reply must not push all the others out. */
const MOST_BYTES_EACH = MOST_BYTES / 32;
const LIFETIME_MS = 5 * 60 * 1000;

/** An upper bound: a string takes one or two bytes for each character. */
const sizeOf = ({ body = "", cookies = [] }: Reply): number => 2 * (body.length + cookies.join("").length);

/** The store of one process. It forgets the oldest replies first. */
export class MemoryReplyStore implements ReplyStore {
  readonly #entries = new Map<string, Entry>();
  #bytes = 0;

  async once(key: string, run: () => Promise<Reply>): Promise<Reply> {
    this.#prune();
    const earlier = this.#entries.get(key);
    if (earlier) return earlier.reply;

    const entry = { reply: run(), bytes: 0, expires: Date.now() + LIFETIME_MS };
    this.#entries.set(key, entry);
    const reply = await entry.reply;
    if (this.#entries.get(key) !== entry) return reply;

    let kept = reply;
    if (sizeOf(reply) > MOST_BYTES_EACH) {
      kept = errorReply(
        409,
        "already_ran",
        "The command has already run, and its reply was too large to keep.",
      );
      entry.reply = Promise.resolve(kept);
    }
    entry.bytes = sizeOf(kept);
    this.#bytes += entry.bytes;
    this.#prune();
    return reply;
  }

  #prune(): void {
    const now = Date.now();
    for (const [key, { bytes, expires }] of this.#entries) {
      if (expires > now && this.#entries.size <= MOST_ENTRIES && this.#bytes <= MOST_BYTES) return;
      this.#entries.delete(key);
      this.#bytes -= bytes;
    }
  }
}
