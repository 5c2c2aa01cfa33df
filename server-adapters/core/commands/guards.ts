import type { Incoming } from "../exchange.ts";
import { Refusal } from "../refusal.ts";

export function refuseCrossSite(incoming: Incoming): void {
  if (isSameOrigin(incoming)) return;
  throw new Refusal(403, "cross_site", "Commands are accepted only from pages of this server's origin.");
}

function isSameOrigin(incoming: Incoming): boolean {
  const site = incoming.header("sec-fetch-site");
  if (site !== undefined) return site === "same-origin" || site === "none";
  // Browsers send no Fetch metadata over plain HTTP, but every POST of theirs has an Origin.
  const origin = incoming.header("origin");
  if (origin === undefined) return true;
  try {
    const { protocol, host } = new URL(origin);
    return host === new URL(`${protocol}//${incoming.host()}`).host;
  } catch {
    return false;
  }
}

/** Another site's page cannot send this type without a preflight, which is never granted. */
export function requireJson(incoming: Incoming): void {
  if (/^application\/json\s*(;|$)/i.test(incoming.header("content-type") ?? "")) return;
  throw new Refusal(415, "unsupported_media_type", "Send a command with Content-Type: application/json.");
}
