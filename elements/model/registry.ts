import type { ServerDefinition, ServerStore } from "./app.ts";

/** Bundled into each server build, where every component adds itself as its module loads. */
export const components = new Map<string, ServerDefinition>();

export const stores = new Map<string, ServerStore>();

export function registerStore(store: ServerStore): ServerStore {
  stores.set(store.name, store);
  return store;
}

export function register(definition: ServerDefinition): ServerDefinition {
  components.set(definition.tag, definition);
  return definition;
}
