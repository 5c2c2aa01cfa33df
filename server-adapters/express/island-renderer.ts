import type { ServerResponse } from "node:http";
import type { Values } from "../../bridge/wire/protocol.ts";
import { coreOf, type HologramServer, ownerEntryOf } from "../core/hologram-server.ts";
import type { Incoming } from "../core/http/exchange.ts";
import { addPrivateTiming, beforeHeadersLeave, makePrivate } from "../core/node/caching.ts";
import type { IslandOptions } from "../core/render/tag.ts";
import type { Visit } from "../core/visit/visit.ts";

/** Gives an island's HTML, and puts its cookies, status and redirect on the response. */
export type IslandRenderer = (tag: string, props?: Values, options?: IslandOptions) => Promise<string>;

export function islandRenderer(
  server: HologramServer,
  incoming: Incoming,
  response: ServerResponse,
  nonce: () => string | undefined,
): IslandRenderer {
  let visit: Visit | undefined;
  let written: string[] = [];
  let halted = false;
  let isPersonal = false;
  let owner: string | undefined;

  /** The host may set its own headers after the render, so the rest waits until they are final. */
  function markPersonal(): void {
    if (isPersonal || response.headersSent) return;
    isPersonal = true;
    if (!response.hasHeader("cache-control")) response.setHeader("cache-control", "private");
    beforeHeadersLeave(response, () => {
      // A shared cache would hand this visitor's session to the next one.
      if (written.length > 0) makePrivate(response);
      addPrivateTiming(response, owner);
    });
  }

  /** Replaces what earlier islands set, so that a page of islands sends one session cookie. */
  function writeCookies(cookies: string[]): void {
    if (cookies.every((cookie) => written.includes(cookie))) return;
    const present = [response.getHeader("set-cookie") ?? []].flat().map(String);
    response.setHeader("set-cookie", [...present.filter((cookie) => !written.includes(cookie)), ...cookies]);
    written = cookies;
  }

  return async (tag, props = {}, options = {}) => {
    const core = coreOf(server);
    visit ??= core.visit(incoming);
    const { html, halt } = await core.render(tag, props, { nonce: nonce(), ...options }, visit);
    if (!response.headersSent) owner = await ownerEntryOf(server, visit);
    writeCookies(visit.setCookies);
    if (visit.isPersonal) markPersonal();
    if (halt && !halted) {
      halted = true;
      response.statusCode = halt.status;
      if (halt.location) response.setHeader("location", halt.location);
    }
    return html;
  };
}
