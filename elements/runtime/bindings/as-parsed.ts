import { INPUT_LIMITS } from "../../model/html-facts.ts";
import { type Block, partAt } from "../core/block.ts";
import { setAttribute } from "../core/create-nodes.ts";

/** A field that nobody has edited follows the attribute that holds its default, whenever that changes. */
function reread(element: Element, name: string): void {
  const text = element.getAttribute(name);
  element.toggleAttribute(name);
  setAttribute(element, name, text);
}

function chosenByParser({ options, multiple, size }: HTMLSelectElement): (HTMLOptionElement | undefined)[] {
  const marked = [...options].filter((option) => option.defaultSelected);
  if (multiple) return marked;
  if (marked.length || size > 1) return marked.slice(-1);
  return [[...options].find((option) => !option.disabled && !option.closest("optgroup[disabled]"))];
}

function rereadOptions(select: HTMLSelectElement): void {
  const chosen = new Set(chosenByParser(select));
  const isWrong = (option: HTMLOptionElement): boolean => option.selected !== chosen.has(option);
  for (const option of select.options) if (isWrong(option)) reread(option, "selected");
  // A last resort, since an option whose property was set no longer follows its attribute.
  for (const option of select.options) if (isWrong(option)) option.selected = chosen.has(option);
}

/**
 * The parser gives a field all its attributes at once. Bindings give them one by one, and meanwhile the field
 * settles on what those so far allow. This runs after them, and has it decide again.
 */
export function asParsed(block: Block, index: number): void {
  const element = partAt<Element>(block, index);
  const previous = block.cells[index];
  block.cells[index] = JSON.stringify(INPUT_LIMITS.map((name) => element.getAttribute(name)));
  if (block.claim || previous === block.cells[index]) return;
  if (element instanceof HTMLInputElement) reread(element, "value");
  // Later on, the choice may be the user's.
  else if (element instanceof HTMLSelectElement && !previous) rereadOptions(element);
}
