import { toAttribute } from "../../model/text.ts";
import { type Block, partAt } from "../core/block.ts";

/** For `xlink:` and `xml:` names, which mean nothing without their namespace. */
export function setNamespaced(element: Element, name: string, value: unknown): void {
  const text = toAttribute(value);
  const namespace = `http://www.w3.org/${name.startsWith("xml:") ? "XML/1998/namespace" : "1999/xlink"}`;
  if (text === null) element.removeAttribute(name);
  else if (element.getAttribute(name) === text) return;
  else if (element instanceof HTMLElement) element.setAttribute(name, text);
  else element.setAttributeNS(namespace, name, text);
}

export const namespacedAttribute = (block: Block, index: number, name: string, value: unknown): void =>
  setNamespaced(partAt<Element>(block, index), name, value);
