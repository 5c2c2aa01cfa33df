import type { Values } from "../../bridge/protocol.ts";
import type { App } from "../../elements/model/app.ts";
import { answerCommand } from "./commands/answer.ts";
import { errorReply, type Incoming, methodNotAllowed, type Reply } from "./exchange.ts";
import type { ServerOptions } from "./hologram-server.ts";
import { quoted } from "./refusal.ts";
import { type IslandOptions, type RenderedIsland, renderIsland } from "./render/island.ts";
import { findIsland } from "./render/lookup.ts";
import { resolveSecrets } from "./state/secrets.ts";
import { SessionCookie } from "./state/session-cookie.ts";
import { Visit } from "./state/visit.ts";

/** Answers with the client file that a route names, if there is one. */
export type ClientFiles = (route: string, incoming: Incoming) => Promise<Reply | undefined>;

/** The server, apart from any host's request and response classes. */
export class Core {
  readonly #app: App;
  readonly #clientFiles: ClientFiles;
  readonly #sessionCookie: SessionCookie;
  /** The mount path, ending in a slash. */
  readonly #base: string;

  constructor(app: App, { secret, path = "/hologram", session }: ServerOptions, clientFiles: ClientFiles) {
    if (!/^\/(?!\/)[^?#]*$/.test(path)) {
      throw new TypeError(`The option path cannot be ${quoted(path)}. Give a path such as "/hologram".`);
    }
    this.#app = app;
    this.#clientFiles = clientFiles;
    this.#sessionCookie = new SessionCookie(resolveSecrets(secret), session);
    this.#base = new URL(path.replace(/\/*$/, "/"), "http://localhost").pathname;
  }

  /** What follows the mount path, or `undefined` for a path outside it. */
  route(pathname: string): string | undefined {
    return pathname.startsWith(this.#base) ? pathname.slice(this.#base.length) : undefined;
  }

  async answer(route: string, incoming: Incoming): Promise<Reply | undefined> {
    const { method } = incoming;
    if (route === "command") {
      return method === "POST" ? answerCommand(this.#app, this.visit(incoming)) : methodNotAllowed("POST");
    }
    const file = await this.#clientFiles(route, incoming);
    if (file) return method === "GET" || method === "HEAD" ? file : methodNotAllowed("GET, HEAD");
    // At the root, every other URL is the host's.
    if (this.#base !== "/") return errorReply(404, "not_found", "Hologram serves nothing at this URL.");
  }

  visit(incoming: Incoming): Visit {
    return new Visit(incoming, this.#sessionCookie);
  }

  render(tag: string, props: Values, options: IslandOptions, visit: Visit): Promise<RenderedIsland> {
    return renderIsland(findIsland(this.#app, tag), props, options, visit);
  }
}
