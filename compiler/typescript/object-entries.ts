import type { Node } from "oxc-parser";
import type { Module } from "./module.ts";
import { isFunction, nameOf, returnedBy, unwrap } from "./syntax.ts";

/** An object's entries, as far as they can be read from the source. */
export interface Entries {
  values: Map<string, Node>;
  open: boolean;
}

/** A function counts for the objects that it returns. */
export function entriesOf(
  module: Module,
  given: Node | undefined,
  entries: Entries = { values: new Map(), open: false },
): Entries {
  if (!given) return entries;
  const node = unwrap(module.constantBehind(unwrap(given)) ?? given);
  if (isFunction(node)) for (const result of returnedBy(node)) entriesOf(module, result, entries);
  else if (node.type !== "ObjectExpression") entries.open = true;
  else {
    for (const property of node.properties) {
      const name = property.type === "Property" ? nameOf(property.key, property.computed) : undefined;
      if (property.type !== "Property") entriesOf(module, property.argument, entries);
      else if (name === undefined) entries.open = true;
      else entries.values.set(name, property.value);
    }
  }
  return entries;
}
