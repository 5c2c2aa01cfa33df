import { showEditable } from "./editable.ts";

/** What the user has entered, on its way to the state. */
export interface Edit {
  event: Event;
  /** How many bindings have yet to finish with it. */
  unfinished: number;
}

/** What the state says of a form field, and whether the user is in the middle of changing it. */
export interface Field {
  /** A list for a multiple select. */
  value?: string | string[];
  checked?: boolean;
  edit?: Edit;
  composing?: boolean;
  /** The state has to be shown once the edit or the composition is over. */
  behind?: boolean;
}

const fields = new WeakMap<Element, Field>();

function followComposition(element: Element, field: Field): void {
  element.addEventListener("compositionstart", () => {
    field.composing = true;
  });
  element.addEventListener("compositionend", () => {
    field.composing = false;
    // Some browsers send the last input event after this one.
    setTimeout(() => field.behind && showState(element));
  });
}

/** A child component can change the options with no render of the template that has the select. */
function followOptions(select: HTMLSelectElement): void {
  const read = (): unknown[] => [...select.options].flatMap((option) => [option, option.value]);
  let known = read();
  new MutationObserver(() => {
    const previous = known;
    known = read();
    if (known.length !== previous.length || known.some((item, index) => item !== previous[index]))
      showState(select);
  }).observe(select, { subtree: true, childList: true, characterData: true, attributeFilter: ["value"] });
}

export function fieldOf(element: Element): Field {
  let field = fields.get(element);
  if (!field) {
    field = {};
    fields.set(element, field);
    if (element instanceof HTMLSelectElement) followOptions(element);
    else followComposition(element, field);
  }
  return field;
}

/** Where a caret belongs once `before` has become `after`: next to the text that stayed the same. */
function movedCaret(caret: number, before: string, after: string): number {
  const [old, now] = [before.toLowerCase(), after.toLowerCase()];
  const onlyStartStayed = !now.endsWith(old.slice(caret)) && now.startsWith(old.slice(0, caret));
  return onlyStartStayed ? caret : Math.max(0, after.length - before.length + caret);
}

function showText(input: HTMLInputElement, text: string): void {
  const { value, selectionStart, selectionEnd, selectionDirection } = input;
  // "1.50" is on its way to a number, and need not be spelt "1.5".
  if (value === text || (input.type === "number" && value && text && +value === +text)) return;
  input.value = text;
  if (selectionStart == null || selectionEnd == null || !input.matches(":focus")) return;
  const [start, end] = [selectionStart, selectionEnd].map((caret) => movedCaret(caret, value, input.value));
  input.setSelectionRange(start, end, selectionDirection ?? undefined);
}

function showOptions({ options }: HTMLSelectElement, chosen: string[]): void {
  // The attribute is what a form's reset returns to. Setting it also selects, so it cannot be set earlier.
  for (const option of options) option.toggleAttribute("selected", chosen.includes(option.value));
  for (const option of options) option.selected = option.defaultSelected;
}

/** Makes a field show the state, unless that would disturb the user. */
export function showState(element: Element): void {
  const field = fields.get(element);
  if (!field) return;
  field.behind = Boolean(field.edit || field.composing);
  if (field.behind) return;
  const { value, checked } = field;
  if (checked !== undefined) (element as HTMLInputElement).checked = checked;
  if (value === undefined) return;
  if (element instanceof HTMLSelectElement) showOptions(element, [value].flat());
  else if (element.matches("input, textarea")) showText(element as HTMLInputElement, `${value}`);
  else showEditable(element as HTMLElement, `${value}`, movedCaret);
}
