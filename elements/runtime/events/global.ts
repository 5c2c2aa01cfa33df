import type { Source } from "./source.ts";

export const globalEvent =
  (target: EventTarget, type: string): Source =>
  (listener, signal) => {
    // Browsers make touch and wheel listeners on these passive, which would void prevent_default.
    target.addEventListener(type, listener, { signal, passive: false });
  };

export const clickOutside: Source = (listener, signal) => {
  // The click that renders the element has passed the capture phase already, so it does not count.
  let outside: Event | undefined;
  const note = (event: Event): void => {
    outside = event.composedPath().includes(listener.element) ? undefined : event;
  };
  document.addEventListener("click", note, { signal, capture: true });
  document.addEventListener("click", (event) => event === outside && listener.handleEvent(event), { signal });
};
