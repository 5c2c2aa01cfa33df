import type { Customise } from "../../../bridge/loader/loader.ts";

/**
 * In the loader. A parser lets no custom element stand in a table or a select, so there the host's own
 * `<tr data-holo-island="holo-row">` is the island. It gets no callbacks, so the document is watched instead.
 */
export const startOnHostElements: Customise = (tag, { prototype }) => {
  // The same script has run before.
  if (customElements.get(tag)) return;
  const selector = `[data-holo-island="${tag}"]`;
  const follow = (element: Element): void =>
    prototype[element.isConnected ? "connectedCallback" : "disconnectedCallback"].call(element);
  const followWithin = (node: Node): void => {
    if ((node as Element).matches?.(selector)) follow(node as Element);
    (node as Element).querySelectorAll?.(selector).forEach(follow);
  };

  new MutationObserver((records) => {
    for (const { removedNodes, addedNodes } of records)
      [...removedNodes, ...addedNodes].forEach(followWithin);
  }).observe(document, { childList: true, subtree: true });
  followWithin(document);
};
