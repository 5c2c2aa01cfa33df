import type { Destination } from "../../../bridge/wire/protocol.ts";
import { putPage } from "../../model/optional-methods.ts";
import { resolveRelative } from "../../model/relative-url.ts";
import { pagePath } from "../../model/route.ts";
import { onRedirect } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { parseUrl } from "../../runtime/core/parse-url.ts";
import { addEffect } from "../effects/index.ts";
import { baseOf } from "./base.ts";

/** Fired to find the page that a navigation is for. It goes by DOM events, so that builds need not know each other. */
export const VISIT = "holo:visit";

export interface Visit {
  url: string;
  /** Only start loading. */
  prefetch?: boolean;
}

/** Offers a URL to the page around `source`, else to the first page. Tells whether one took it. */
export const offer = (source: Element, detail: Visit): boolean =>
  !(source.isConnected ? source : document).dispatchEvent(
    new CustomEvent(VISIT, { detail, bubbles: true, composed: true, cancelable: true }),
  );

function visit({ element }: Instance, destination: Destination): true {
  const href = typeof destination === "string" ? destination : pagePath(...destination);
  const base = baseOf(element);
  const url = parseUrl(base ? resolveRelative(href, base) : href);
  if (!/^https?:$/.test(url.protocol))
    throw new TypeError(`putPage cannot go to ${url}. Give it a page or an http(s) URL.`);
  if (!offer(element, { url: url.href })) location.assign(url.href);
  return true;
}

export function installVisits(): void {
  addEffect("page", visit, { putPage });
  onRedirect.add(visit);
}
