import type { Values } from "../../../bridge/wire/protocol.ts";
import type { Incoming } from "../http/exchange.ts";

/** The request headers that decide between a fragment and the whole page. */
export const FRAGMENT_VARY =
  "HX-Request, HX-Target, HX-Boosted, HX-History-Restore-Request, HX-Request-Type, X-IC-Request, Turbo-Frame";

/** The library that sent a request. */
export interface Client {
  name: "htmx" | "intercooler" | "turbo";
  /** The id of the element that the reply goes into. */
  target?: string;
  /** It navigates, restores its history, or picks a part of the reply by itself. */
  wantsPage: boolean;
  /** It looks for the target's id in the reply. */
  selectsTarget?: boolean;
}

function htmxTarget(incoming: Incoming): string | undefined {
  const target = incoming.header("hx-target");
  const isVersion4 = incoming.header("hx-request-type") !== undefined;
  const isEncoded = isVersion4 || incoming.header("hx-target-uri-autoencoded") === "true";
  // htmx 4 writes "div#id", and "div" alone for an element with no id.
  const id = isVersion4 ? target?.match(/#(.+)/)?.[1] : target;
  try {
    return id && isEncoded ? decodeURIComponent(id) : id;
  } catch {
    return id;
  }
}

/** intercooler says in a request's `fields` what the others say in headers. */
export function clientOf(incoming: Incoming, fields: Values = {}): Client | undefined {
  const isRestoring = incoming.header("hx-history-restore-request") === "true";
  if (incoming.header("hx-request") === "true" || isRestoring) {
    const wantsPage =
      isRestoring ||
      incoming.header("hx-boosted") === "true" ||
      incoming.header("hx-request-type") === "full";
    return { name: "htmx", target: htmxTarget(incoming), wantsPage };
  }
  if (incoming.header("x-ic-request") === "true") {
    const { "ic-target-id": id, "ic-select-from-response": selector, "ic-restore-history": restore } = fields;
    const target = typeof id === "string" ? id : undefined;
    const selectsTarget = selector === `#${target}`;
    const wantsPage = restore !== undefined || (selector !== undefined && !selectsTarget);
    return { name: "intercooler", target, wantsPage, selectsTarget };
  }
  const frame = incoming.header("turbo-frame");
  return frame ? { name: "turbo", target: frame, wantsPage: false, selectsTarget: true } : undefined;
}
