import type { Stage } from "./listener.ts";

export const scrollData: Stage = (next) => (event, binding) => {
  const { target } = event;
  const [left, top] = target instanceof Element ? [target.scrollLeft, target.scrollTop] : [scrollX, scrollY];
  return next(event, binding, { scroll_left: left, scroll_top: top });
};
