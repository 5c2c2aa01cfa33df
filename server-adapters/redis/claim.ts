import type { Connection } from "./connection.ts";

const LEASE_MS = 5000;
const RENEW_EVERY_MS = 1000;

// A command's key holds "lease:<token>" while it runs, and then its reply as JSON.
const LEASE = "lease:";

/** Takes a free key or extends our own lease, and gives nothing. Otherwise gives what the key holds. */
const HOLD = `
local held = redis.call("GET", KEYS[1])
if held and held ~= ARGV[1] then return held end
redis.call("SET", KEYS[1], ARGV[1], "PX", ARGV[2])`;

/** The first reply stands. It displaces any lease, since the command has run whoever holds the key now. */
const RECORD = `
local held = redis.call("GET", KEYS[1])
if held and string.sub(held, 1, ${LEASE.length}) ~= "${LEASE}" then return end
redis.call("SET", KEYS[1], ARGV[1], "PX", ARGV[2])`;

const RELEASE = `if redis.call("GET", KEYS[1]) == ARGV[1] then redis.call("DEL", KEYS[1]) end`;

export type Standing = "ours" | "taken" | { recorded: string };

/** One request's claim to run a command. Each method is one atomic step, and rejects if Redis is unavailable. */
export class Claim {
  readonly #connection: Connection;
  readonly #key: string;
  readonly #lease = LEASE + crypto.randomUUID();

  constructor(connection: Connection, key: string) {
    this.#connection = connection;
    this.#key = key;
  }

  async take(): Promise<Standing> {
    const held = (await this.#run(HOLD, this.#lease, LEASE_MS)) as string | null;
    if (held === null) return "ours";
    return held.startsWith(LEASE) ? "taken" : { recorded: held };
  }

  async renewDuring<T>(work: () => Promise<T>): Promise<T> {
    const renewals = setInterval(() => this.take().catch(() => {}), RENEW_EVERY_MS).unref();
    try {
      return await work();
    } finally {
      clearInterval(renewals);
    }
  }

  async record(reply: string, lifetimeMs: number): Promise<void> {
    await this.#run(RECORD, reply, lifetimeMs);
  }

  async release(): Promise<void> {
    await this.#run(RELEASE, this.#lease);
  }

  #run(script: string, ...values: (string | number)[]): Promise<unknown> {
    return this.#connection.send("EVAL", script, "1", this.#key, ...values.map(String));
  }
}
