import { propertyAttribute } from "../../model/property.ts";
import { type Block, partAt } from "../core/block.ts";
import { setAttribute } from "../core/create-nodes.ts";
import type { WrittenAttribute } from "./attribute.ts";

/** Gives a custom element a value as a property, and as an attribute too if it can be written as one. */
export function setProperty(block: Block, element: Element, name: string, value: unknown): void {
  const text = propertyAttribute(value);
  block._adopt?.(element, name, text);
  // The element, or another script, has changed a value that we have not.
  if (block._adopt && (text !== null || !value) && element.getAttribute(name) !== text) return;
  const property = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  // On an element that is not defined yet, a property hides the accessor that comes later, so it is a last resort.
  const needsProperty = text === null && value != null && (value !== false || element.matches(":defined"));
  if (needsProperty || (property in element && !(property in HTMLElement.prototype)))
    Reflect.set(element, property, value);
  setAttribute(element, name, text);
}

export function property(block: Block, index: number, name: string, value: unknown): void {
  const cell = block.cells[index] as WrittenAttribute | undefined;
  if (cell && Object.is(cell.written, value)) return;
  block.cells[index] = { attributeName: name, written: value };
  setProperty(block, partAt<Element>(block, index), name, value);
}
