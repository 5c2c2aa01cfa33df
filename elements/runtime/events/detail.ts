import type { Stage } from "./listener.ts";

export const detailData: Stage = (next) => (event, binding, data) =>
  next(event, binding, { ...data, detail: (event as CustomEvent).detail ?? null });
