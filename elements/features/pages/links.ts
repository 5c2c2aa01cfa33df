import { isPlainClick } from "../../runtime/events/pointer.ts";
import { offer } from "./visit.ts";

function follow(event: MouseEvent): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link?.matches('[data-holo-link]:not([download], [target]:not([target="_self"]))')) return;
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
