import { isElement } from "../core/marker.ts";
import type { Stage } from "./listener.ts";

export const scrollData: Stage = (next) => (event, binding) => {
  const target = event.target as Node;
  const [left, top] = isElement(target) ? [target.scrollLeft, target.scrollTop] : [scrollX, scrollY];
  return next(event, binding, { scroll_left: left, scroll_top: top });
};
