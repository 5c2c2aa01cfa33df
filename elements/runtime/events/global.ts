import type { Source } from "./source.ts";

export const globalEvent =
  (target: EventTarget, type: string): Source =>
  (listener, signal) => {
    // Browsers make touch and wheel listeners on these passive, which would void prevent_default.
    target.addEventListener(type, listener, { signal, passive: false });
  };
