import { ComponentValue } from "../../model/component-value.ts";
import { putPage } from "../../model/optional-methods.ts";
import { pagePath } from "../../model/route.ts";
import { plugins } from "../../runtime/core/hooks.ts";
import { parseUrl } from "../../runtime/core/parse-url.ts";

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

Object.assign(ComponentValue.prototype, { putPage });

plugins.page = ({ island: { element } }, destination) => {
  const url = parseUrl(typeof destination === "string" ? destination : pagePath(...destination));
  if (!/^https?:$/.test(url.protocol))
    throw new TypeError(`putPage cannot go to ${url}. Give it a page or an http(s) URL.`);
  if (!offer(element, { url: url.href })) location.assign(url.href);
};
