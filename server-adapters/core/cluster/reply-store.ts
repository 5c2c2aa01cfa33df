import { errorReply, type Reply } from "../http/exchange.ts";
import { verdictOf } from "./verdict.ts";

/** Remembers the replies to recent commands, so that one that arrives twice runs once. */
export interface ReplyStore {
  /**
   * The reply for `key`: an earlier call's, awaited if need be, or else that of `run`, which never rejects.
   * A durable command's reply is kept for 7 days, another's for 5 minutes, and one that is not final not at all.
   */
  once(key: string, run: () => Promise<Reply>, options?: { durable?: boolean }): Promise<Reply>;
}

/** Whether a reply settles its command. After any other, the same command may be sent again and must then run. */
export const isFinal = (reply: Reply): boolean => reply.status < 400 || verdictOf(reply) === "settled";

const MOST_BYTES = 32 * 1024 * 1024;
/** One large reply must not push all the others out. */
const MOST_BYTES_EACH = MOST_BYTES / 32;
const MINUTE_MS = 60 * 1000;

/** An upper bound: a string takes one or two bytes for each character. */
const sizeOf = ({ body = "", cookies = [] }: Reply): number => 2 * (body.length + cookies.join("").length);

interface Entry {
  reply: Reply;
  expires: number;
}

/** Replies of one lifetime. It forgets the oldest first. */
class Shelf {
  readonly #entries = new Map<string, Entry>();
  /** Kept, because a new iterator would step over every deleted entry again. */
  readonly #byAge = this.#entries.entries();
  #oldest?: [key: string, entry: Entry];
  #bytes = 0;

  constructor(
    private readonly mostEntries: number,
    private readonly lifetimeMs: number,
  ) {}

  get(key: string): Reply | undefined {
    this.#prune();
    return this.#entries.get(key)?.reply;
  }

  add(key: string, given: Reply): void {
    const reply =
      sizeOf(given) > MOST_BYTES_EACH
        ? errorReply(409, "already_ran", "The command has already run, and its reply was too large to keep.")
        : given;
    this.#entries.set(key, { reply, expires: Date.now() + this.lifetimeMs });
    this.#bytes += sizeOf(reply);
    this.#prune();
  }

  #prune(): void {
    const now = Date.now();
    while (this.#entries.size > 0) {
      this.#oldest ??= this.#byAge.next().value as [string, Entry];
      const [key, { reply, expires }] = this.#oldest;
      if (expires > now && this.#entries.size <= this.mostEntries && this.#bytes <= MOST_BYTES) return;
      this.#oldest = undefined;
      this.#entries.delete(key);
      this.#bytes -= sizeOf(reply);
    }
  }
}

/** The store of one process. Durable commands have a shelf of their own, so that ordinary ones cannot crowd them out. */
export class MemoryReplyStore implements ReplyStore {
  readonly #running = new Map<string, Promise<Reply>>();
  readonly #ordinary = new Shelf(10_000, 5 * MINUTE_MS);
  readonly #durable = new Shelf(100_000, 7 * 24 * 60 * MINUTE_MS);

  async once(key: string, run: () => Promise<Reply>, { durable = false } = {}): Promise<Reply> {
    const shelf = durable ? this.#durable : this.#ordinary;
    const earlier = shelf.get(key) ?? this.#running.get(key);
    if (earlier) return earlier;

    const running = run();
    this.#running.set(key, running);
    try {
      const reply = await running;
      if (isFinal(reply)) shelf.add(key, reply);
      return reply;
    } finally {
      this.#running.delete(key);
    }
  }
}
