import type { ServerResponse } from "node:http";
import type { Locals } from "../../elements/model/server-types.ts";
import { NodeIncoming, type NodeRequest } from "../core/node/incoming.ts";
import { StoredSession } from "../core/node/stored-session.ts";
import type { IslandRenderer } from "./island-renderer.ts";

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
export type HostResponse = ServerResponse & { locals: Record<string, any> };

function expectSession(session: object | undefined): object {
  if (session) return session;
  throw new Error(
    "The option session gave nothing. Put the session middleware before hologram() and fragments(), and check its store.",
  );
}

/** A request, with the locals and the session that the host's options give it. */
export const incomingOf = (
  request: NodeRequest,
  response: HostResponse,
  { locals, session }: ExpressOptions,
): NodeIncoming =>
  new NodeIncoming(
    request,
    () => {
      // A handler is about to run, and may take long.
      StoredSession.watch(response);
      return locals ? locals(request, response) : {};
    },
    session && (() => expectSession(session(request, response))),
  );
