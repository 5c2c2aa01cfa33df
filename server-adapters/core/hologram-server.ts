import type { Values } from "../../bridge/protocol.ts";
import type { App } from "../../elements/model/app.ts";
import type { Locals } from "../../elements/model/server-types.ts";
import { type ClientFiles, Core } from "./core.ts";
import { fromRequest, toHeaders, toResponse } from "./fetch-exchange.ts";
import type { IslandOptions } from "./render/island.ts";
import type { SessionOptions } from "./state/session-cookie.ts";

export interface ServerOptions {
  /** Encrypts the session. In a list, the first encrypts and all decrypt. Required in production. */
  secret?: string | readonly (string | undefined)[];
  /** Where the client files and commands are served. Default: "/hologram". */
  path?: string;
  session?: SessionOptions;
}

export interface RenderOptions extends IslandOptions {
  /** The request being answered, which carries the session and cookies. */
  request?: Request;
  locals?: Locals;
}

export interface RenderResult {
  html: string;
  /** To add to the response: `Set-Cookie`, and `Location` on a redirect. */
  headers: Headers;
  /** Present when middleware or `serverInit` ended the request. `html` is then empty. */
  status?: number;
}

export interface HologramServer {
  /** Answers a request, or gives `undefined` if its URL is not Hologram's. */
  fetch(request: Request, options?: { locals?: Locals }): Promise<Response | undefined>;
  render(tag: string, props?: Values, options?: RenderOptions): Promise<RenderResult>;
}

const cores = new WeakMap<HologramServer, Core>();

/** How this package's adapters get past the Fetch interface. */
export function coreOf(server: HologramServer): Core {
  const core = cores.get(server);
  if (!core) throw new TypeError("Expected the result of createServer(app, { secret }).");
  return core;
}

export function assembleServer(
  app: App,
  options: ServerOptions,
  openClientFiles: (folder: string) => ClientFiles,
): HologramServer {
  checkFormat(app);
  const core = new Core(app, options, openClientFiles(app.client));
  const server: HologramServer = {
    async fetch(request, { locals } = {}) {
      const route = core.route(new URL(request.url).pathname);
      if (route === undefined) return;
      const reply = await core.answer(route, fromRequest(request, locals));
      return reply && toResponse(reply, request.method);
    },

    async render(tag, props = {}, renderOptions = {}) {
      const visit = core.visit(fromRequest(renderOptions.request, renderOptions.locals));
      const { html, halt } = await core.render(tag, props, renderOptions, visit);
      const headers = toHeaders(halt?.location ? { location: halt.location } : {}, visit.setCookies);
      return halt ? { html, headers, status: halt.status } : { html, headers };
    },
  };
  cores.set(server, core);
  return server;
}

function checkFormat(app: App | undefined): void {
  const format: unknown = app?.format;
  if (format === 1) return;
  throw new TypeError(
    format === undefined
      ? "createServer takes the default export of dist/server/app.mjs, which `holo build` writes."
      : `This build has format ${format}, but this release of hologram-islands runs format 1. Build and serve with the same release.`,
  );
}
