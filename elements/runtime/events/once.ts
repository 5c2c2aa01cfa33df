import type { Stage } from "./listener.ts";

const spent = new WeakMap<object, Set<unknown>>();

const oncePer =
  (holder: "element" | "author"): Stage =>
  (next, listener) =>
  (event, binding, data) => {
    const pipelines = spent.get(listener[holder]) ?? new Set();
    if (pipelines.has(listener.pipeline)) return;
    spent.set(listener[holder], pipelines.add(listener.pipeline));
    return next(event, binding, data);
  };

export const once = /* @__PURE__ */ oncePer("element");

/** `<window>` and `<document>` have no element whose return could arm the binding again. */
export const oncePerComponent = /* @__PURE__ */ oncePer("author");
