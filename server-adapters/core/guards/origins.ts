import { PROTOCOL_HEADER } from "../../../bridge/wire/protocol.ts";
import type { Incoming, Reply } from "../http/exchange.ts";
import { quoted, Refusal } from "../http/refusal.ts";

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

function isOwn({ protocol, host }: URL, incoming: Incoming): boolean {
  // Behind a proxy that ends TLS, an HTTPS page arrives as HTTP. The reverse is another origin.
  if (protocol !== "https:" && protocol !== `${incoming.scheme()}:`) return false;
  return host === parseUrl(`${protocol}//${incoming.host()}`)?.host;
}

function toOrigin(text: string): string {
  const url = parseUrl(text);
  if (url && /^https?:\/\/[^*]+$/.test(url.origin) && url.href === `${url.origin}/`) return url.origin;
  throw new TypeError(
    `${quoted(text)} cannot be an allowed origin. Give one such as "https://shop.example", with no path or wildcard.`,
  );
}

/** Decides whose pages may use the server: its own origin's, and those of the allowed origins. */
export class Origins {
  readonly #allowed: Set<string | undefined>;

  constructor(allowed: readonly string[] = []) {
    this.#allowed = new Set([allowed].flat().map(toOrigin));
  }

  includes(url: URL, incoming: Incoming): boolean {
    return this.#allowed.has(url.origin) || isOwn(url, incoming);
  }

  refuseCrossSite(incoming: Incoming): void {
    if (this.#allowed.has(incoming.header("origin")) || isSameOrigin(incoming)) return;
    throw new Refusal(
      403,
      "cross_site",
      "Requests are accepted only from this server's origin and its allowedOrigins.",
    );
  }

  /** Lets an allowed origin read a reply. It copies, because a remembered reply is sent again. */
  share(reply: Reply, incoming: Incoming): Reply {
    if (this.#allowed.size === 0) return reply;
    const { vary } = reply.headers;
    const headers: Reply["headers"] = { ...reply.headers, vary: vary ? `${vary}, Origin` : "Origin" };
    const origin = incoming.header("origin");
    if (origin && this.#allowed.has(origin)) {
      headers["access-control-allow-origin"] = origin;
      headers["access-control-allow-credentials"] = "true";
      headers["access-control-expose-headers"] = `${PROTOCOL_HEADER}, retry-after`;
    }
    return { ...reply, headers };
  }
}

function isSameOrigin(incoming: Incoming): boolean {
  const site = incoming.header("sec-fetch-site");
  if (site !== undefined) return site === "same-origin" || site === "none";
  // Browsers send no Fetch metadata over plain HTTP, but every POST of theirs has an Origin.
  const origin = incoming.header("origin");
  if (origin === undefined) return true;
  const url = parseUrl(origin);
  return url !== undefined && isOwn(url, incoming);
}

/** Grants whatever headers are asked for: a site's monitoring scripts add their own to every `fetch`. */
export const preflightReply = (method: string, incoming: Incoming): Reply => ({
  status: 204,
  headers: {
    "access-control-allow-methods": method,
    "access-control-allow-headers": incoming.header("access-control-request-headers") ?? "",
    "access-control-max-age": "7200",
  },
});
