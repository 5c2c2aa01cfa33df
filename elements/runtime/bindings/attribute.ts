import { classNames } from "../../model/class-names.ts";
import { toAttribute } from "../../model/text.ts";
import { type Block, partAt } from "../core/block.ts";
import { setAttribute } from "../core/create-nodes.ts";

/** The cell of an attribute's binding. A repair reads it, to tell our work from other scripts'. */
export interface WrittenAttribute {
  attributeName: string;
  written: unknown;
}

/** Changes an attribute from what we wrote before. The classes that other scripts added or removed stay so. */
export function changeAttribute(
  element: Element,
  name: string,
  text: string | null,
  previous?: string | null,
): void {
  const current = name === "class" && previous !== undefined && element.getAttribute(name);
  if (current === false || current === previous) setAttribute(element, name, text);
  else {
    const [before, after] = [previous, text].map(classNames);
    element.classList.remove(...before.filter((one) => !after.includes(one)));
    element.classList.add(...after.filter((one) => !before.includes(one)));
  }
}

export function attribute(block: Block, index: number, name: string, value: unknown): void {
  const text = toAttribute(value);
  const previous = (block.cells[index] as WrittenAttribute | undefined)?.written as string | null | undefined;
  if (previous === text) return;
  block.cells[index] = { attributeName: name, written: text };
  (block._adopt ?? changeAttribute)(partAt<Element>(block, index), name, text, previous);
}
