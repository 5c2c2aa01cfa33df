import type { ServerResponse } from "node:http";
import type { Locals } from "../../elements/model/server-types.ts";
import { coreOf, type HologramServer } from "../core/hologram-server.ts";
import { NodeIncoming, type NodeRequest, pathOf } from "../core/node/incoming.ts";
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
}

// biome-ignore lint/suspicious/noExplicitAny: as in Express, whatever the host's middleware has put there
type HostResponse = ServerResponse & { locals: Record<string, any> };
type Next = (error?: unknown) => void;

/** A request handler and an error handler, which `use` takes together. */
type Handlers = [
  (request: NodeRequest, response: HostResponse, next: Next) => void,
  (error: unknown, request: NodeRequest, response: HostResponse, next: Next) => void,
];

/** Middleware for Express 4 and 5: serves client files and commands, and adds `res.locals.island`. */
export function hologram(server: HologramServer, { locals }: ExpressOptions = {}): Handlers {
  const core = coreOf(server);

  // Under `use("/app", …)` our path follows the mount path; under `use("/hologram", …)` it is the mount path.
  const routeOf = ({ url, originalUrl }: NodeRequest) =>
    core.route(pathOf(url)) ?? (originalUrl === url ? undefined : core.route(pathOf(originalUrl)));

  const incomingOf = (request: NodeRequest, response: HostResponse) =>
    new NodeIncoming(request, locals && (() => locals(request, response)));

  return [
    (request, response, next) => {
      const incoming = incomingOf(request, response);
      const pass = () => {
        response.locals.island = islandRenderer(core, incoming, response);
        next();
      };
      const route = routeOf(request);
      if (route === undefined) return pass();
      core
        .answer(route, incoming)
        .then((reply) => (reply ? sendReply(response, reply) : pass()))
        .catch(next);
    },

    // When the host's body parser rejects a command, Express skips the handler above and would send HTML.
    (error, request, response, next) => {
      const refusal = routeOf(request) === "command" && parserRefusal(error);
      if (!refusal) return next(error);
      sendReply(response, refusal);
    },
  ];
}
