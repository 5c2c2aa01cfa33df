import { propertyAttribute } from "../../model/property.ts";
import { type Block, partAt } from "../core/block.ts";
import { setAttribute } from "../core/create-nodes.ts";

/** Gives a custom element a value as a property, and as an attribute too if it can be written as one. */
export function setProperty(element: Element, name: string, value: unknown): void {
  const text = propertyAttribute(value);
  const property = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  // On an element that is not defined yet, a property hides the accessor that comes later, so it is a last resort.
  const needsProperty = text === null && value != null && (value !== false || element.matches(":defined"));
  if (needsProperty || (property in element && !(property in HTMLElement.prototype)))
    Reflect.set(element, property, value);
  setAttribute(element, name, text);
}

export function property(block: Block, index: number, name: string, value: unknown): void {
  if (index in block.cells && Object.is(block.cells[index], value)) return;
  block.cells[index] = value;
  setProperty(partAt<Element>(block, index), name, value);
}
