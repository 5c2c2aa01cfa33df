import type { Island } from "../core/island.ts";
import { findMarker } from "../core/marker.ts";

/** The last argument of each is the node that tells where the change is meant to be. */
const METHODS = ["append", "appendChild", "insertBefore", "prepend", "removeChild", "replaceChild"] as const;

/** With no slot to show them, the host's children live on in a fragment, where it can still change them. */
export function withoutSlot(
  island: Island & { _unshown?: DocumentFragment },
  marker: Comment,
  keepChildren?: boolean,
): undefined {
  const { element } = island;
  island._unshown ??= document.createDocumentFragment();
  if (!keepChildren) island._unshown.replaceChildren(...element.childNodes);
  for (const name of METHODS) {
    element[name] = (...nodes: never[]) =>
      // A morph, which works on the drawing, has taken the marker away before it adds to the end.
      (HTMLElement.prototype[name] as () => never).apply(
        (nodes.at(-1) as Node | undefined)?.parentNode === element || findMarker(element) !== marker
          ? element
          : island._unshown,
        nodes as [],
      );
  }
}
