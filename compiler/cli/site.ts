import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import serveStatic from "serve-static";
import type { Core } from "../../server-adapters/core/core.ts";
import { NodeIncoming, pathOf } from "../../server-adapters/core/node/incoming.ts";
import { sendReply } from "../../server-adapters/core/node/send-reply.ts";
import { CliError } from "./cli-error.ts";
import { existingFolder } from "./folders.ts";

export interface SiteOptions {
  host: string;
  port: number;
  publicFolder?: string;
}

/** Resolves to whether it answered the request. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

export async function answerWith(core: Core, request: IncomingMessage, response: ServerResponse) {
  const route = core.route(pathOf(request.url));
  const reply = route !== undefined && (await core.answer(route, new NodeIncoming(request)));
  if (reply) sendReply(response, reply);
  return Boolean(reply);
}

/** Serves `handler`, and the public folder behind it. Returns the site's URL. */
export async function startSite(
  handler: Handler,
  { host, port, publicFolder }: SiteOptions,
): Promise<string> {
  const publicFiles =
    publicFolder &&
    serveStatic(existingFolder(publicFolder, "--public"), { dotfiles: "ignore", extensions: ["html"] });

  const server = createServer(async (request, response) => {
    try {
      if (await handler(request, response)) return;
      if (publicFiles) publicFiles(request, response, (error) => giveUp(response, error));
      else giveUp(response);
    } catch (error) {
      giveUp(response, error);
    }
  });
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new CliError(
      error.code === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port, or any free one with --port 0.`
        : `Cannot listen on ${host}, port ${port}: ${error.message}`,
    );
  });
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

/** Ends a request that nothing answered. An error with a status is one of serve-static's refusals. */
function giveUp(response: ServerResponse, error?: unknown): void {
  const status = error ? ((error as { status?: number }).status ?? 500) : 404;
  if (status >= 500) console.error(error);
  if (response.headersSent) return void response.destroy();
  for (const name of response.getHeaderNames()) response.removeHeader(name);
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(response.statusMessage);
}
