import { INPUT_LIMITS, isFieldState } from "../../model/html-facts.ts";
import { toAttribute } from "../../model/text.ts";
import type { LiveState } from "../../runtime/bindings/spread.ts";
import { type Block, partAt } from "../../runtime/core/block.ts";
import { setAttribute } from "../../runtime/core/create-nodes.ts";
import { afterRender } from "../../runtime/core/scheduler.ts";
import { announceEdit, replayEarlyEdit } from "./early-edit.ts";
import { editedText } from "./editable.ts";
import { fieldOf, showState } from "./field-state.ts";

/** Sets `value` or `checked`. `adopting` is true when the element has just been taken over from existing markup. */
function setField(element: Element, name: string, value: unknown, adopting: boolean): void {
  const field = fieldOf(element);
  const text = toAttribute(value);
  const isSelect = element instanceof HTMLSelectElement;
  if (isFieldState(element.localName, (element as HTMLInputElement).type, name)) {
    if (name === "checked") field.checked = text !== null;
    else field.value = isSelect && Array.isArray(value) ? value.map(String) : (text ?? "");
    if (!(adopting && replayEarlyEdit(element))) showState(element);
  } else field.value = undefined;

  // Keeps the markup equal to the server's, and makes a form's reset return to the state.
  if (element instanceof HTMLTextAreaElement) {
    if (element.defaultValue !== field.value) element.defaultValue = text ?? "";
  } else if (!isSelect) setAttribute(element, name, text);
}

/** What a field's binding depends on. A select also has to follow its options, which may come later. */
function fieldInputs(element: Element, value: unknown): string {
  return JSON.stringify([
    [value].flat().map(toAttribute),
    INPUT_LIMITS.map((name) => element.getAttribute(name)),
    element instanceof HTMLSelectElement && [...element.options].map((option) => option.value),
  ]);
}

export function field(block: Block, index: number, name: string, value: unknown): void {
  const element = partAt<Element>(block, index);
  const previous = block.cells[index];
  block.cells[index] = fieldInputs(element, value);
  if (previous !== block.cells[index]) setField(element, name, value, Boolean(block.claim));
}

/** All the content of a `contenteditable` element, whose nodes the browser replaces as the user types. */
export function editableText(block: Block, index: number, text: string): void {
  if (block.cells[index] === text) return;
  block.cells[index] = text;
  const element = partAt<HTMLElement>(block, index);
  fieldOf(element).value = text;
  const wasEdited = block.claim && element.matches(":focus") && editedText(element) !== text;
  if (wasEdited) afterRender(() => announceEdit(element));
  else showState(element);
}

/** For a spread on an element that may be a field. */
export const fieldState: LiveState = {
  has: (element, name) => isFieldState(element.localName, undefined, name),
  inputs: fieldInputs,
  write: setField,
};
