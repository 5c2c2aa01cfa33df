import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { stripVTControlCharacters } from "node:util";
import { type BuildStatus, browserScript } from "./browser-script.ts";
import { isLoopback } from "./loopback.ts";

export const RELOAD_PATH = "/hologram/reload";

const WITHHELD =
  "The terminal that runs `holo` shows why. To see it here, add this page's origin to --allowed-origins.";

/**
 * Tells open pages the current version, and why the last build failed.
 * A page that was loaded with another version reloads, even after a restart.
 */
export class Reloader {
  readonly #status: BuildStatus = { version: randomUUID() };
  readonly #pages = new Set<ServerResponse>();
  readonly #allowedHosts: string[];

  constructor(allowedOrigins: readonly string[] = []) {
    this.#allowedHosts = allowedOrigins.map((origin) => new URL(origin).host);
  }

  get version(): string {
    return this.#status.version;
  }

  client(origin: string): string {
    return browserScript(RELOAD_PATH, origin, this.#status.version);
  }

  subscribe(response: ServerResponse): void {
    response.writeHead(200, {
      "access-control-allow-origin": "*",
      "cache-control": "no-store",
      "content-type": "text/event-stream",
      "x-accel-buffering": "no",
    });
    response.write("retry: 500\n");
    this.#tell(response);
    this.#pages.add(response);
    response.on("close", () => this.#pages.delete(response));
  }

  reload(): void {
    this.#update({ version: randomUUID() });
  }

  succeeded(version: string = randomUUID()): void {
    this.#update({ version, error: undefined });
  }

  failed(error: string): void {
    this.#update({ error: stripVTControlCharacters(error) });
  }

  #update(change: Partial<BuildStatus>): void {
    Object.assign(this.#status, change);
    for (const page of this.#pages) this.#tell(page);
  }

  #tell(page: ServerResponse): void {
    const { version, error } = this.#status;
    const shown = error && (this.#mayReadErrors(page.req) ? error : WITHHELD);
    page.write(`data: ${JSON.stringify({ version, error: shown })}\n\n`);
  }

  /** An error quotes source, server code included, and any site that the developer visits can subscribe. */
  #mayReadErrors({ headers }: IncomingMessage): boolean {
    const origin = headers.origin ?? `http://${headers.host}`;
    if (!URL.canParse(origin)) return false;
    const url = new URL(origin);
    return isLoopback(url) || url.hostname.endsWith(".localhost") || this.#allowedHosts.includes(url.host);
  }
}
