import type { Binding } from "./listener.ts";

/** A computed binding is an action's name, a whole longhand binding, or nothing. */
export const toBinding = (value: Binding | Binding["action"]): Binding =>
  value && typeof value === "object" ? value : { action: value };
