import type { Incoming } from "./exchange.ts";
import { bodyTooLarge, Refusal } from "./refusal.ts";

export function readBody(incoming: Incoming, limit: number): Promise<Uint8Array | string> {
  if (Number(incoming.header("content-length")) > limit) throw bodyTooLarge(limit);
  return incoming.body(limit);
}

/** Another site's page cannot send this type without a preflight, which only allowed origins are granted. */
export function readJsonBody(incoming: Incoming, limit: number): Promise<Uint8Array | string> {
  if (/^application\/json\s*(;|$)/i.test(incoming.header("content-type") ?? ""))
    return readBody(incoming, limit);
  throw new Refusal(415, "unsupported_media_type", "Send the body with Content-Type: application/json.");
}
