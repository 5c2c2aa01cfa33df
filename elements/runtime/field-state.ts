/** What the state says of a form field, and whether the user is in the middle of changing it. */
export interface Field {
  /** A list for a multiple select. */
  value?: string | string[];
  checked?: boolean;
  /** The edit whose action has not finished. */
  edit?: Event;
  composing?: boolean;
  /** The state changed while an input method was composing. */
  behind?: boolean;
}

const fields = new WeakMap<Element, Field>();

export function fieldOf(element: Element): Field {
  let field = fields.get(element);
  if (!field) {
    const created: Field = {};
    element.addEventListener("compositionstart", () => {
      created.composing = true;
    });
    element.addEventListener("compositionend", () => {
      created.composing = false;
      // Some browsers send the last input event after this one.
      setTimeout(() => created.behind && showState(element));
    });
    fields.set(element, created);
    field = created;
  }
  return field;
}

function showText(input: HTMLInputElement, text: string): void {
  const { value, selectionEnd } = input;
  // "1.50" is on its way to a number, and need not be spelt "1.5".
  if (value === text || (input.type === "number" && value && text && +value === +text)) return;
  input.value = text;
  if (selectionEnd == null || !input.matches(":focus")) return;
  // What follows the caret is what an edit leaves alone, so the caret keeps its distance from the end.
  const caret = text.startsWith(value)
    ? selectionEnd
    : Math.max(0, text.length - value.length + selectionEnd);
  input.setSelectionRange(caret, caret);
}

/** Makes a field show the state, unless that would disturb the user. */
export function showState(element: Element): void {
  const field = fields.get(element);
  if (!field || field.edit) return;
  const { value, checked } = field;
  field.behind = field.composing;
  if (field.composing) return;
  if (checked !== undefined) (element as HTMLInputElement).checked = checked;
  if (value === undefined) return;
  if (element instanceof HTMLSelectElement) {
    for (const option of element.options) option.selected = [value].flat().includes(option.value);
  } else showText(element as HTMLInputElement, `${value}`);
}
