import { LINK } from "./field-link.ts";

interface JQuery {
  fn?: { jquery?: string };
  propHooks?: { elements?: { get(form: HTMLFormElement): unknown } };
}

/** A hidden input for each text that a field island submits, and any other control as it is. */
function asInputs(control: Element): Element[] {
  const { name, type, value } = control as HTMLInputElement;
  if (!(LINK in control)) return [control];
  if (control.matches(":disabled") || /^(checkbox|file)$/.test(type)) return [];
  return [value]
    .flat()
    .map((entry) => Object.assign(document.createElement("input"), { type: "hidden", name, value: entry }));
}

/** Before version 4, `serialize()` knows only built-in fields. It names this hook as the way to add others. */
export function teachOldJQuery(): void {
  const { fn, propHooks } = (window as { jQuery?: JQuery }).jQuery ?? {};
  if (!propHooks || !/^[123]\./.test(fn?.jquery ?? "")) return;
  propHooks.elements ??= {
    get: ({ elements }) =>
      elements instanceof HTMLCollection && [...elements].some((control) => asInputs(control)[0] !== control)
        ? [...elements].flatMap(asInputs)
        : elements,
  };
}
