import { isDrawn } from "./markup.js";

/** @param {Element} element */
function isInView(element) {
  const { top, bottom, left, right } = element.getBoundingClientRect();
  const hasBox = element.getClientRects().length > 0;
  return hasBox && bottom >= 0 && top <= innerHeight && right >= 0 && left <= innerWidth;
}

/** Only the page's parser makes a shadow root of the server's template. @param {Element} island */
function attachShadowRoot(island) {
  const template = island.querySelector(":scope > template[shadowrootmode]");
  if (!(template instanceof HTMLTemplateElement) || island.shadowRoot) return;
  island.attachShadow({ mode: "open" }).append(template.content);
  template.remove();
}

/**
 * Has an island that a patch brought show something in the patch's own frame.
 * @param {Element} island
 */
export function showAtOnce(island) {
  if (isDrawn(island)) return;
  attachShadowRoot(island);
  // Both strategies would start it a frame or two later, with a blank in between.
  if (island.getAttribute("load") === "idle") island.removeAttribute("load");
  // LiveView scrolls in a frame callback of its own, which it asks for after the patch.
  else if (island.getAttribute("load") === "visible")
    queueMicrotask(() => requestAnimationFrame(() => isInView(island) && island.removeAttribute("load")));
}
