import { toAttribute } from "../../model/text.ts";
import { type Block, partAt } from "../core/block.ts";
import type { WrittenAttribute } from "./attribute.ts";

/** For `xlink:` and `xml:` names, which mean nothing without their namespace. */
export function setNamespaced(block: Block, element: Element, name: string, value: unknown): void {
  const text = toAttribute(value);
  const namespace = `http://www.w3.org/${name.startsWith("xml:") ? "XML/1998/namespace" : "1999/xlink"}`;
  // An attribute that is there keeps its namespace.
  if (block._adopt && element.hasAttribute(name)) block._adopt(element, name, text);
  else if (text === null) element.removeAttribute(name);
  else if (element instanceof HTMLElement) element.setAttribute(name, text);
  else element.setAttributeNS(namespace, name, text);
}

export function namespacedAttribute(block: Block, index: number, name: string, value: unknown): void {
  const text = toAttribute(value);
  if ((block.cells[index] as WrittenAttribute | undefined)?.written === text) return;
  block.cells[index] = { attributeName: name, written: text };
  setNamespaced(block, partAt<Element>(block, index), name, text);
}
