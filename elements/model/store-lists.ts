import type { Definition } from "./definition.ts";

export const NO_RECORDS: readonly never[] = Object.freeze([]);

export type WithStores<Store> = Definition & { stores: Record<string, Store> };

/** Adds each store's list to a component's variables, ahead of the derived values, which may read it. */
export function withLists<Store>(
  definition: WithStores<Store>,
  read: (store: Store, owner: object) => readonly unknown[],
): WithStores<Store> {
  return {
    ...definition,
    derive(derived, variables, owner) {
      for (const [name, store] of Object.entries(definition.stores)) variables[name] = read(store, owner);
      definition.derive?.(derived, variables, owner);
    },
  };
}

/** The records are in the browser, so the server renders none. */
export const withEmptyStores = (definition: WithStores<unknown>): Definition =>
  withLists(definition, () => NO_RECORDS);
