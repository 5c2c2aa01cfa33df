import type { ServerResponse } from "node:http";
import type { Values } from "../../bridge/protocol.ts";
import type { Core } from "../core/core.ts";
import type { Incoming } from "../core/exchange.ts";
import type { IslandOptions } from "../core/render/tag.ts";
import type { Visit } from "../core/state/visit.ts";

/** Gives an island's HTML, and puts its cookies, status and redirect on the response. */
export type IslandRenderer = (tag: string, props?: Values, options?: IslandOptions) => Promise<string>;

export function islandRenderer(
  core: Core,
  incoming: Incoming,
  response: ServerResponse,
  nonce: () => string | undefined,
): IslandRenderer {
  let visit: Visit | undefined;
  let written: string[] = [];
  let halted = false;

  /** Replaces what earlier islands set, so that a page of islands sends one session cookie. */
  function writeCookies(cookies: string[]): void {
    if (cookies.every((cookie) => written.includes(cookie))) return;
    const present = [response.getHeader("set-cookie") ?? []].flat().map(String);
    response.setHeader("set-cookie", [...present.filter((cookie) => !written.includes(cookie)), ...cookies]);
    written = cookies;
  }

  return async (tag, props = {}, options = {}) => {
    visit ??= core.visit(incoming);
    const { html, halt } = await core.render(tag, props, { nonce: nonce(), ...options }, visit);
    writeCookies(visit.setCookies);
    if (halt && !halted) {
      halted = true;
      response.statusCode = halt.status;
      if (halt.location) response.setHeader("location", halt.location);
    }
    return html;
  };
}
