import { randomUUID } from "node:crypto";
import type { ServerResponse } from "node:http";

export const RELOAD_PATH = "/hologram/reload";

/** Tells open pages the current version. A page that was loaded with another reloads, even after a restart. */
export class Reloader {
  #version = randomUUID();
  readonly #pages = new Set<ServerResponse>();

  /** The code to append to holo.js. `origin` is for a module script, which cannot learn its own URL. */
  client(origin: string): string {
    const args = JSON.stringify([RELOAD_PATH, origin, this.#version]).slice(1, -1);
    return `\n;(${reloadOnChange})(${args});\n`;
  }

  subscribe(response: ServerResponse): void {
    response.writeHead(200, {
      "access-control-allow-origin": "*",
      "cache-control": "no-store",
      "content-type": "text/event-stream",
      "x-accel-buffering": "no",
    });
    response.write(`retry: 500\ndata: ${this.#version}\n\n`);
    this.#pages.add(response);
    response.on("close", () => this.#pages.delete(response));
  }

  reload(): void {
    this.#version = randomUUID();
    for (const page of this.#pages) page.write(`data: ${this.#version}\n\n`);
  }
}

/** Runs in the browser, from its source text: it can use nothing else in this module. */
function reloadOnChange(path: string, origin: string, version: string): void {
  const url = new URL(path, (document.currentScript as HTMLScriptElement | null)?.src || origin);
  let events: EventSource | undefined;
  // A browser opens six connections to a server at most, so hidden tabs give theirs up.
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(url);
    events.onmessage = ({ data }) => {
      if (data !== version) location.reload();
    };
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}
