import type { ServerDefinition } from "./app.ts";

/** Bundled into each server build, where every component adds itself as its module loads. */
export const components = new Map<string, ServerDefinition>();

export function register(definition: ServerDefinition): ServerDefinition {
  components.set(definition.tag, definition);
  return definition;
}
