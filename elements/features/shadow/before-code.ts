import type { Customise } from "../../../bridge/loader/loader.ts";
import { findMarker, isElement, isMarkerComment } from "../../runtime/core/marker.ts";
import { inertTemplate, openRoot, serverStyle } from "./declarative.ts";

const isDrawn = ({ shadowRoot }: Element): boolean =>
  [...(shadowRoot?.childNodes ?? [])].some(isMarkerComment);

function showServerMarkup(element: Element): void {
  const template = inertTemplate(element);
  // With nothing after it, the parser is still filling it.
  if (!template?.nextSibling || isDrawn(element)) return;
  openRoot(element).replaceChildren(template.content);
  template.remove();
}

/** Whether the island has been rendered, yet cannot show that without its code. */
function needsCodeToShow(element: Element): boolean {
  const marker = findMarker(element);
  if (!marker) return false;
  // A copy of a drawn island has no styles, and one that was made from text has no shadow root.
  return !isElement(marker) || !element.shadowRoot;
}

const startNow = (element: Element): void => element.removeAttribute("load");

function show(element: Element): void {
  showServerMarkup(element);
  if (needsCodeToShow(element)) startNow(element);
}

/** In the loader: shows the server's markup of an island whose code has not come, however the host inserted it. */
export const showBeforeCode: Customise = (_tag, { prototype }) => {
  const { connectedCallback } = prototype;
  const seen = new WeakSet<Element>();
  prototype.connectedCallback = function (this: Element): void {
    if (!seen.has(this)) {
      seen.add(this);
      // A Content-Security-Policy refuses the nonce of another response, but not the styles that the code brings.
      this.addEventListener("securitypolicyviolation", (event) => {
        if (this.shadowRoot && event.composedPath()[0] === serverStyle(this.shadowRoot)) startNow(this);
      });
      show(this);
      // The host may fill the element later, or morph it.
      const observer = new MutationObserver(() => (isDrawn(this) ? observer.disconnect() : show(this)));
      observer.observe(this, { childList: true });
    }
    connectedCallback.call(this);
  };
};
