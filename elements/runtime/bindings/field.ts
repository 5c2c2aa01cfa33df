import { isFieldState } from "../../model/html-facts.ts";
import { toAttribute } from "../../model/text.ts";
import { type Block, partAt } from "../block.ts";
import { setAttribute } from "../create-nodes.ts";
import { fieldOf, showState } from "../field-state.ts";
import { afterRender } from "../scheduler.ts";

/** Whether a server-rendered field differs from its markup, because the user got there before the code. */
function wasEdited(element: Element, name: string): boolean {
  if (element instanceof HTMLSelectElement) {
    const options = [...element.options];
    const picksFirst =
      !element.multiple && element.size < 2 && !options.some((option) => option.defaultSelected);
    const first = picksFirst && options.find((option) => !option.disabled);
    return options.some((option) => option.selected !== (option.defaultSelected || option === first));
  }
  const input = element as HTMLInputElement;
  if (name === "checked") return input.checked !== input.defaultChecked;
  if (input.value === input.defaultValue) return false;
  // Range, colour and date inputs correct their value by themselves.
  const untouched = input.cloneNode(true) as HTMLInputElement;
  untouched.value = input.defaultValue;
  return untouched.value !== input.value;
}

/** Keeps the markup equal to the server's, and makes a form's reset return to the state. */
function setDefault(element: Element, name: string, value: unknown): void {
  if (element instanceof HTMLSelectElement) {
    const chosen = [value].flat().map(toAttribute);
    for (const option of element.options) option.toggleAttribute("selected", chosen.includes(option.value));
  } else if (element instanceof HTMLTextAreaElement) {
    const text = toAttribute(value) ?? "";
    if (element.defaultValue !== text) element.defaultValue = text;
  } else setAttribute(element, name, toAttribute(value));
}

/** Sets `value` or `checked`. `adopting` is true when the element has just been taken over from existing markup. */
export function setField(element: Element, name: string, value: unknown, adopting: boolean): void {
  const input = element as HTMLInputElement;
  if (!isFieldState(element.localName, input.type, name)) {
    setDefault(element, name, value);
    return;
  }
  const field = fieldOf(element);
  const edited = adopting && wasEdited(element, name);
  const isSelect = element instanceof HTMLSelectElement;
  if (name === "checked") field.checked = toAttribute(value) !== null;
  else field.value = isSelect && Array.isArray(value) ? value.map(String) : (toAttribute(value) ?? "");

  // Marking an option as the default would also select it.
  if (!isSelect || !(edited || field.edit)) setDefault(element, name, value);
  if (!edited) showState(element);
  else if (input.type !== "radio" || input.checked) {
    // The field's own binding hears of the edit now, and the state catches up.
    const type = isSelect || name === "checked" ? "change" : "input";
    afterRender(() => element.dispatchEvent(new Event(type)));
  }
}

/** What a field's binding depends on. A select also has to follow its options, which may come later. */
export function fieldInputs(element: Element, value: unknown): string {
  const options =
    element instanceof HTMLSelectElement ? [...element.options].map((option) => option.value) : [];
  return [...[value].flat().map((item) => toAttribute(item) ?? "\u0001"), "", ...options].join("\0");
}

export function field(block: Block, index: number, name: string, value: unknown): void {
  const element = partAt<Element>(block, index);
  const previous = block.cells[index];
  block.cells[index] = fieldInputs(element, value);
  if (previous !== block.cells[index]) setField(element, name, value, Boolean(block.claim));
}
