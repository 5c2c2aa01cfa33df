import { resolveRelative } from "../../model/relative-url.ts";
import { isPlainClick } from "../../runtime/events/pointer.ts";
import { baseOf } from "./base.ts";
import { offer } from "./visit.ts";

const LINK = "a[data-holo-link][href]";

/** Writes a relative link as its page means it, for a new tab and the status bar too. */
function resolveHref(link: Element): void {
  const href = link.getAttribute("href") as string;
  const base = baseOf(link);
  const resolved = base ? resolveRelative(href, base) : href;
  if (resolved !== href) link.setAttribute("href", resolved);
}

export function resolveLinksIn(element: Element): void {
  if (element.matches(LINK)) resolveHref(element);
  element.querySelectorAll(LINK).forEach(resolveHref);
}

export function keepLinksResolved(page: Element): void {
  new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records)
      for (const node of type === "attributes" ? [target] : addedNodes)
        if (node.nodeType === 1) resolveLinksIn(node as Element);
  }).observe(page, { subtree: true, childList: true, attributeFilter: ["href"] });
  // `pointerover` and `focusin` stay inside a shadow root for a move within it.
  for (const type of ["pointermove", "focusin", "keyup"]) page.addEventListener(type, linkOf, true);
}

/** The link that an event is for. One in a shadow root, where no observer looks, is resolved only now. */
function linkOf(event: Event): HTMLAnchorElement | undefined {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link?.matches(LINK)) return undefined;
  resolveHref(link);
  return link;
}

function follow(event: MouseEvent): void {
  const link = linkOf(event);
  if (!link || link.matches('[download], [target]:not([target="_self"])')) return;
  if (event.defaultPrevented || !isPlainClick(event)) return;
  const prefetch = event.type !== "click";
  if (offer(link, { url: link.href, prefetch }) && !prefetch) event.preventDefault();
}

/** Under `hx-boost`, htmx gets the click first. Its request is called off if a page takes the link. */
function takeFromHtmx(event: Event): void {
  const link = event.target as HTMLAnchorElement;
  if (link.matches?.("[data-holo-link]:not([hx-get])") && offer(link, { url: link.href }))
    event.preventDefault();
}

/** A `Link` is a plain anchor with a mark, so it costs nothing, and works, where no page is loaded. */
export function followLinks(): void {
  document.addEventListener("pointerdown", follow);
  document.addEventListener("click", follow);
  document.addEventListener("htmx:confirm", takeFromHtmx);
  document.addEventListener("htmx:config:request", takeFromHtmx);
}
