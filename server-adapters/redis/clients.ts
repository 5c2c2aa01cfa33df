import { createRequire } from "node:module";

/** A client from `createClient` of `redis` or `@redis/client`. Only its settings are used. */
export interface RedisClient {
  readonly options?: { socket?: object; password?: string };
  duplicate(overrides?: never): unknown;
}

/** What we use of a client. It is spelt out so that our types compile where the package is not installed. */
export interface Client {
  readonly isOpen: boolean;
  on(event: "error", listener: (error: unknown) => void): unknown;
  connect(): Promise<unknown>;
  sendCommand(command: string[]): Promise<unknown>;
  subscribe(channel: string, hear: (message: string) => void): Promise<unknown>;
  destroy(): void;
}

export interface Clients {
  create(): Client;
  /** An error as one line for the log. Redis may quote a command's arguments, so the password is taken out. */
  describe(error: unknown): string;
}

export function clientsFor(source: string | RedisClient): Clients {
  const model = typeof source === "string" ? clientAt(source) : source;
  if (typeof model?.duplicate !== "function" || !model.options) {
    throw new TypeError("redisCluster takes a redis:// URL, or a client from createClient of @redis/client.");
  }
  const { socket, password } = model.options;
  const overrides = {
    // `Connection` reconnects, since it also has to replace a connection that has only gone silent.
    socket: { ...socket, reconnectStrategy: false },
    commandOptions: {},
    maintNotifications: "disabled",
  };
  return {
    create: () => model.duplicate(overrides as never) as Client,
    describe(error) {
      const { message, code } = error as NodeJS.ErrnoException;
      const text = message || code || String(error);
      return password ? text.replaceAll(password, "***") : text;
    },
  };
}

function clientAt(url: string): RedisClient {
  const { createClient } = loadPackage();
  try {
    if (/^rediss?:\/\/[^/]/.test(url)) return createClient({ url });
  } catch {
    // The parser's own error holds the whole URL.
  }
  throw new TypeError(
    "The Redis URL must look like redis://user:password@host:6379/0, or rediss:// for TLS. " +
      "Percent-encode any special characters in the password.",
  );
}

function loadPackage(): { createClient(options: { url: string }): RedisClient } {
  const require = createRequire(import.meta.url);
  try {
    require.resolve("@redis/client");
  } catch {
    throw new Error("Redis needs the package @redis/client. Run `npm install @redis/client`.");
  }
  return require("@redis/client");
}
