/** Screen readers speak only the changes of a live region that they already know. */
const NOTICE_MS = 150;
const LIFE_MS = 7000;

const UNSEEN =
  "position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap";

let latest: Element | undefined;

/** Has screen readers say which page has come, as they do after a page load. */
export function announce(page: Element, text: string): void {
  const holder = document.createElement("div");
  const region = document.createElement("div");
  holder.style.cssText = UNSEEN;
  holder.setAttribute("data-holo-announcer", "");
  region.setAttribute("aria-live", "assertive");
  region.setAttribute("aria-atomic", "true");
  // Apart from the document's text, so that the host's scripts and caches do not find the heading twice.
  holder.attachShadow({ mode: "closed" }).append(region);
  latest?.remove();
  latest = holder;
  // What is outside a modal dialog is not read.
  (page.closest('dialog, [aria-modal="true"]') ?? document.body).append(holder);
  setTimeout(() => region.append(text), NOTICE_MS);
  setTimeout(() => holder.remove(), LIFE_MS);
}
