import type { ServerResponse } from "node:http";
import type { Locals } from "../../elements/model/server-types.ts";
import { pathOf } from "../core/exchange.ts";
import { coreOf, type HologramServer } from "../core/hologram-server.ts";
import { NodeIncoming, type NodeRequest } from "../core/node/incoming.ts";
import { sendReply } from "../core/node/send-reply.ts";
import { type IslandRenderer, islandRenderer } from "./island-renderer.ts";
import { parserRefusal } from "./parser-refusal.ts";

export type { IslandRenderer };

// These merge with @types/express where it is installed, and do no harm where it is not.
declare global {
  namespace Express {
    interface Request {}
    interface Response {}
    interface Locals {
      island: IslandRenderer;
    }
  }
}

export interface ExpressOptions {
  /** Gives `server.locals`. It is called just before a command or a `serverInit` runs. */
  locals?(
    request: NodeRequest & Express.Request,
    response: HostResponse & Express.Response,
  ): Locals | Promise<Locals>;
  /** Gives the host's own session, such as `req.session`, to use in place of Hologram's cookie. */
  session?(
    request: NodeRequest & Express.Request,
    response: HostResponse & Express.Response,
  ): object | undefined;
  /** Gives the Content-Security-Policy nonce for the scripts in documents and islands. */
  nonce?(
    request: NodeRequest & Express.Request,
    response: HostResponse & Express.Response,
  ): string | undefined;
}

// biome-ignore lint/suspicious/noExplicitAny: as in Express, whatever the host's middleware has put there
type HostResponse = ServerResponse & { locals: Record<string, any> };
type Next = (error?: unknown) => void;

/** A request handler and an error handler, which `use` takes together. */
type Handlers = [
  (request: NodeRequest, response: HostResponse, next: Next) => void,
  (error: unknown, request: NodeRequest, response: HostResponse, next: Next) => void,
];

function expectSession(session: object | undefined): object {
  if (session) return session;
  throw new Error(
    "The option session gave nothing. Put the session middleware before hologram(), and check its store.",
  );
}

/** Middleware for Express 4 and 5: serves client files, commands and pages, and adds `res.locals.island`. */
export function hologram(server: HologramServer, { locals, session, nonce }: ExpressOptions = {}): Handlers {
  const core = coreOf(server);

  // Under `use("/app", …)` our path follows the mount path; under `use("/hologram", …)` it is the mount path.
  const routeOf = ({ url, originalUrl }: NodeRequest) =>
    core.route(pathOf(url)) ?? (originalUrl === url ? undefined : core.route(pathOf(originalUrl)));

  const incomingOf = (request: NodeRequest, response: HostResponse) =>
    new NodeIncoming(
      request,
      locals && (() => locals(request, response)),
      session && (() => expectSession(session(request, response))),
    );

  return [
    (request, response, next) => {
      const incoming = incomingOf(request, response);
      const currentNonce = () => nonce?.(request, response);
      const pass = () => {
        response.locals.island = islandRenderer(core, incoming, response, currentNonce);
        next();
      };
      const route = routeOf(request);
      // A page's route is its whole path, as links to it are, whatever the adapter is mounted under.
      const url = request.originalUrl ?? request.url ?? "/";
      const isDocument = core.isDocument(request.method, url);
      if (route === undefined && !isDocument) return pass();

      const answer = async () =>
        (route !== undefined && (await core.answer(route, incoming))) ||
        (isDocument && core.document(url, incoming, { prefix: request.baseUrl, nonce: currentNonce() }));
      answer()
        .then((reply) => (reply ? sendReply(response, reply) : pass()))
        .catch(next);
    },

    // When the host's body parser rejects a request, Express skips the handler above and would send HTML.
    (error, request, response, next) => {
      const route = routeOf(request);
      const refusal = parserRefusal(error);
      if (!refusal || !core.isEndpoint(route)) return next(error);
      sendReply(response, core.answerError(refusal, route, incomingOf(request, response)));
    },
  ];
}
