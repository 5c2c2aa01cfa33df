import type { Values } from "../../../bridge/wire/protocol.ts";
import type { Stage } from "./listener.ts";

function coordinates(event: Event): Values {
  const data: Values = {};
  for (const origin of ["client", "movement", "offset", "page", "screen"] as const) {
    data[`${origin}_x`] = (event as MouseEvent)[`${origin}X`];
    data[`${origin}_y`] = (event as MouseEvent)[`${origin}Y`];
  }
  return data;
}

export const mouseData: Stage = (next) => (event, binding) => next(event, binding, coordinates(event));

export const pointerData: Stage = (next) => (event, binding) =>
  next(event, binding, { ...coordinates(event), pointer_type: (event as PointerEvent).pointerType || null });

/** A modified click asks for the browser's own behaviour, such as a new tab. */
export const isPlainClick = (event: MouseEvent): boolean =>
  !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.button);

export const plainClick: Stage = (next) => (event, binding) =>
  isPlainClick(event as MouseEvent) && next(event, binding);
