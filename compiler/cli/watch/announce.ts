import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { RELOAD_PATH, type Reloader } from "../dev/reloader.ts";

const LOOPBACK = "127.0.0.1";
const FIRST_PORT = 20_000;
const PORT_COUNT = 10_000;

interface Announcer {
  url: string;
  /** Until this is called pages wait, so that those of an earlier watcher reload once, with the first build. */
  open(): void;
}

/** Serves the news of builds on loopback, so that the host needs no route for it. */
export async function announceBuilds(reloader: Reloader, out: string): Promise<Announcer> {
  const identity = createHash("sha256").update(out).digest();
  // Another project's watcher may get the port later, and must not reload this one's pages.
  const path = `${RELOAD_PATH}/${identity.toString("hex", 4, 12)}`;
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  const server = createServer(async (request, response) => {
    if (request.url !== path) return void response.writeHead(404).end();
    await opened;
    if (!response.destroyed) reloader.subscribe(response);
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, LOOPBACK), "listening");
  // The same port for the same folder, so that open pages find a watcher that has been restarted.
  await listen(FIRST_PORT + (identity.readUInt32BE() % PORT_COUNT)).catch(() => listen(0));
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${path}`, open };
}
