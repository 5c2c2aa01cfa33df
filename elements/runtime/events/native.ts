import type { Stage } from "./listener.ts";

export const preventDefault: Stage = (next) => (event, binding) => {
  event.preventDefault();
  return next(event, binding);
};

export const stopPropagation: Stage = (next) => (event, binding) => {
  event.stopPropagation();
  return next(event, binding);
};
