import { type FieldValue, fieldEntries } from "../../model/form-field.ts";
import { isBound, linkOf, standInsOf, submitValue, type ValueSource, validate } from "./field-link.ts";

/** A lazy island has to start before it can show a new value, or take the focus. */
export const wake = (element: Element): void => element.removeAttribute("load");

/** A field island whose code has yet to run. Its value is the one last set, else the server's, else its attribute. */
export function waitingSource(element: HTMLElement): ValueSource {
  const link = linkOf(element);
  const standIns = standInsOf(element);
  const served = standIns.map((input) => input.value);
  const isList = served.length > 1 || element.getAttribute("name")?.endsWith("[]");
  const first = served.length ? (isList ? served : served[0]) : element.getAttribute("value");

  const source: ValueSource = {
    read: () => ("value" in link.early ? (link.early.value as FieldValue) : first),
    write(value) {
      if (`${value ?? ""}` !== `${first ?? ""}`) wake(element);
      source.refresh();
    },
    refresh() {
      // A host that binds the field keeps its stand-ins up to date, and may read a copy of the form that has others.
      if (isBound(element) || !element.isConnected) return;
      // Chromium knows a form by its first names, and on Back refills none of it if those have changed.
      for (const input of standIns) input.removeAttribute("name");
      submitValue(element, fieldEntries(source.read()));
      validate(element, source);
    },
    reset() {
      delete link.early.value;
      link.restored = undefined;
      source.refresh();
    },
    restore(value) {
      link.restored = value;
      wake(element);
    },
  };
  return source;
}
