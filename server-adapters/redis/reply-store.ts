import { setTimeout as sleep } from "node:timers/promises";
import { isFinal, MemoryReplyStore, type ReplyStore } from "../core/cluster/reply-store.ts";
import { errorReply, type Reply } from "../core/http/exchange.ts";
import { Claim } from "./claim.ts";
import type { Connection } from "./connection.ts";

const LIFETIME_MS = 5 * 60 * 1000;
const DURABLE_LIFETIME_MS = 7 * 24 * 3600 * 1000;
/** Under the 30 seconds for which a browser waits. */
const LONGEST_WAIT_MS = 25_000;
const FIRST_POLL_MS = 5;
const LONGEST_POLL_MS = 200;
const RECORD_AGAIN_MS = 250;

const unavailable = (): Reply =>
  errorReply(503, "cluster_unavailable", "The server cannot tell whether the command has run. Try again.");

const stillRunning = (): Reply =>
  errorReply(503, "still_running", "Another process is still running the command. Try again.");

/** A command's reply is JSON, so its bytes are text. */
const serialise = ({ status, headers, cookies, body }: Reply): string =>
  JSON.stringify({
    status,
    headers,
    cookies,
    body: typeof body === "object" ? new TextDecoder().decode(body) : body,
  });

export class RedisReplyStore implements ReplyStore {
  readonly #connection: Connection;
  readonly #prefix: string;
  /** Asked first, so that this process never repeats a command that Redis has missed or lost. */
  readonly #local = new MemoryReplyStore();
  readonly #unfinished = new Set<Promise<unknown>>();
  #isFinishing = false;

  constructor(connection: Connection, prefix: string) {
    this.#connection = connection;
    this.#prefix = prefix;
  }

  once(key: string, run: () => Promise<Reply>, { durable = false } = {}): Promise<Reply> {
    return this.#local.once(key, () => this.#track(this.#onceAmongAll(key, run, durable)), { durable });
  }

  /** Waits for running commands, and gives each reply that is not yet recorded one more try. */
  async finish(): Promise<void> {
    this.#isFinishing = true;
    while (this.#unfinished.size > 0) await Promise.allSettled(this.#unfinished);
  }

  async #onceAmongAll(key: string, run: () => Promise<Reply>, durable: boolean): Promise<Reply> {
    const claim = new Claim(this.#connection, this.#prefix + key);
    const deadline = performance.now() + LONGEST_WAIT_MS;
    let standing = await claim.take().catch(() => undefined);
    // Nothing retries an ordinary command, so refusing it would take the site down with Redis.
    if (!standing && !durable) return run();
    for (let pause = FIRST_POLL_MS; standing === "taken"; pause = Math.min(2 * pause, LONGEST_POLL_MS)) {
      if (performance.now() > deadline) return stillRunning();
      await sleep(pause);
      standing = await claim.take().catch(() => undefined);
    }
    if (!standing) return unavailable();
    if (standing !== "ours") return JSON.parse(standing.recorded);

    const reply = await claim.renewDuring(run);
    if (isFinal(reply)) await this.#record(claim, reply, durable ? DURABLE_LIFETIME_MS : LIFETIME_MS);
    else await claim.release().catch(() => {});
    return reply;
  }

  /** The command has run, so its reply is sent even if this fails. The record then follows when it can. */
  async #record(claim: Claim, reply: Reply, lifetimeMs: number): Promise<void> {
    const text = serialise(reply);
    const expires = performance.now() + lifetimeMs;
    const attempt = () =>
      claim.record(text, lifetimeMs).then(
        () => true,
        () => false,
      );
    const keepTrying = async () => {
      do await sleep(RECORD_AGAIN_MS);
      while (!(await attempt()) && !this.#isFinishing && performance.now() < expires);
    };
    if (!(await attempt())) this.#track(keepTrying());
  }

  #track<T>(work: Promise<T>): Promise<T> {
    const forget = () => this.#unfinished.delete(work);
    this.#unfinished.add(work);
    work.then(forget, forget);
    return work;
  }
}
