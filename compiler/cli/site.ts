import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6, Server as TcpServer } from "node:net";
import type { Duplex } from "node:stream";
import serveStatic from "serve-static";
import type { Core } from "../../server-adapters/core/core.ts";
import { pathOf } from "../../server-adapters/core/http/exchange.ts";
import { NodeIncoming } from "../../server-adapters/core/node/incoming.ts";
import { sendReply } from "../../server-adapters/core/node/send-reply.ts";
import { CliError } from "./cli-error.ts";
import { existingFolder } from "./folders.ts";
import { InFlight } from "./in-flight.ts";

export interface SiteOptions {
  host: string;
  port: number;
  publicFolder?: string;
  /** Gets the requests that nothing else has answered. */
  fallback?: Handler;
  upgrade?: Upgrade;
}

/** Resolves to whether it answered the request. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

export type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

export async function answerWith(core: Core, request: IncomingMessage, response: ServerResponse) {
  const route = core.route(pathOf(request.url));
  const reply = route !== undefined && (await core.answer(route, new NodeIncoming(request)));
  if (reply) sendReply(response, reply);
  return Boolean(reply);
}

export interface Site {
  url: string;
  /** Stops listening, and resolves once every request has been answered. */
  drain(): Promise<void>;
}

/** Serves `handler`, then the public folder, and then the pages of the current build as documents. */
export async function startSite(
  handler: Handler,
  currentCore: () => Core | undefined,
  { host, port, publicFolder, fallback, upgrade }: SiteOptions,
): Promise<Site> {
  const publicFiles =
    publicFolder &&
    serveStatic(existingFolder(publicFolder, "--public"), { dotfiles: "ignore", extensions: ["html"] });

  const sendPublicFile: Handler = (request, response) =>
    new Promise((resolve, reject) => {
      if (!publicFiles || response.destroyed) return resolve(false);
      response.once("close", () => resolve(true));
      publicFiles(request, response, (error) => (error ? reject(error) : resolve(false)));
    });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if ((await handler(request, response)) || (await sendPublicFile(request, response))) return;
    const reply = await currentCore()?.document(request.url ?? "/", new NodeIncoming(request));
    if (reply) sendReply(response, reply);
    else if (!(await fallback?.(request, response))) giveUp(response);
  }

  const inFlight = new InFlight();
  const server = createServer((request, response) =>
    inFlight.track(response, () => answer(request, response).catch((error) => giveUp(response, error))),
  );
  if (upgrade) server.on("upgrade", upgrade);
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new CliError(
      error.code === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port, or any free one with --port 0.`
        : `Cannot listen on ${host}, port ${port}: ${error.message}`,
    );
  });
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    drain() {
      // The HTTP server's own `close` would cut off a reply that has ended but is still being sent.
      TcpServer.prototype.close.call(server);
      return inFlight.drain();
    },
  };
}

/** Ends a request that nothing answered. An error with a status is one of serve-static's refusals. */
function giveUp(response: ServerResponse, error?: unknown): void {
  const status = error ? ((error as { status?: number }).status ?? 500) : 404;
  if (status >= 500) console.error(error);
  if (response.headersSent) return void response.destroy();
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(response.statusMessage);
}
