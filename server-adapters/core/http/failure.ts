import type { Incoming } from "./exchange.ts";
import { Refusal } from "./refusal.ts";

const UNKNOWN_TO_THE_BUILD = ["unknown_component", "unknown_command"];

/** What the client is told of an error. One that is not the request's fault goes to the log, under `subject`. */
export function toRefusal(error: unknown, subject: string, incoming: Incoming, version: string): Refusal {
  if (!(error instanceof Refusal)) {
    console.error("[hologram] %s failed:", subject, error);
    return new Refusal(500, "server_error", "The request failed. The server's log has the cause.");
  }
  const isFromAnotherBuild = (incoming.header("x-holo-build") ?? version) !== version;
  return isFromAnotherBuild && UNKNOWN_TO_THE_BUILD.includes(error.code)
    ? new Refusal(409, "stale_build", `${error.message} The site has been updated: reload the page.`)
    : error;
}
