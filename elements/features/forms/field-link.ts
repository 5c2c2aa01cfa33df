import type { Values } from "../../../bridge/wire/protocol.ts";
import { type FieldValue, fieldEntries } from "../../model/form-field.ts";

/** What holds a field island's value: its component, or until that runs, the markup. */
export interface ValueSource {
  read(): FieldValue;
  write(value: unknown): void;
  /** The component's own objection to the value. */
  message?: string;
  /** Something that the form knows of the element has changed. */
  refresh(): void;
  reset(): void;
  /** Takes what the browser kept for Back, or has filled in. */
  restore(value: unknown): void;
}

/** What the tag's class, which is in the loader, shares with the island's code, which comes later. */
export interface FieldLink {
  internals: ElementInternals;
  /** The running component. */
  source?: ValueSource;
  /** The properties that were set before it ran. */
  early: Values;
  restored?: unknown;
  /** Where the focus was when the field was asked to take it, too early. */
  focusFrom?: Element | null;
  customMessage?: string;
}

// The two are bundled apart, so a WeakMap would exist twice.
export const LINK = Symbol.for("holo:field");

export function linkOf(element: HTMLElement & { [LINK]?: FieldLink }): FieldLink {
  element[LINK] ??= { internals: element.attachInternals(), early: {} };
  return element[LINK];
}

/** Whether the host's form gives the field its value, as Phoenix's `<.island field>` does. */
export const isBound = (element: Element): boolean => element.hasAttribute("data-holo-field");

/** The hidden inputs in which the server has put the value. */
export const standInsOf = (element: Element): HTMLInputElement[] => [
  ...element.querySelectorAll<HTMLInputElement>(":scope > input[data-holo]"),
];

/** The control inside that stands for the field: it takes the focus, and shows the field's message. */
export function controlOf(element: Element): HTMLElement | undefined {
  const controls = [
    ...(element.shadowRoot ?? element).querySelectorAll<HTMLElement>(
      "input:not([type=hidden]), select, textarea, button, [tabindex], [contenteditable]",
    ),
  ].filter((control) => !control.matches(":disabled, [tabindex^='-']") && control.getClientRects().length);
  return controls.find((control) => control.matches("[type=radio]:checked")) ?? controls[0];
}

export function submitValue(element: HTMLElement, entries: (string | Blob)[], state = ""): void {
  const name = element.getAttribute("name");
  const data = new FormData();
  for (const entry of name ? entries : []) data.append(name as string, entry);
  linkOf(element).internals.setFormValue(data, state);
}

/** In the browser's own words and language. */
const missingMessage = (): string =>
  Object.assign(document.createElement("input"), { required: true }).validationMessage;

export function validate(element: HTMLElement, source: ValueSource): void {
  const { internals, customMessage } = linkOf(element);
  const custom = customMessage || source.message;
  const valueMissing = element.hasAttribute("required") && !fieldEntries(source.read()).some(Boolean);
  const shown = custom || (valueMissing ? missingMessage() : "");
  internals.setValidity(
    { customError: Boolean(custom), valueMissing },
    shown,
    shown ? controlOf(element) : undefined,
  );
}
