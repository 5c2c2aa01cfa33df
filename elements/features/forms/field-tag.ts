import type { Customise } from "../../../bridge/loader/loader.ts";
import type { Values } from "../../../bridge/wire/protocol.ts";
import { fieldEntries } from "../../model/form-field.ts";
import { controlOf, isBound, linkOf, standInsOf, type ValueSource, validate } from "./field-link.ts";
import { refuseEdits } from "./field-lock.ts";
import { waitingSource, wake } from "./field-waiting.ts";
import { teachOldJQuery } from "./old-jquery.ts";

type Member = [get: (element: HTMLElement) => unknown, set?: (element: HTMLElement, value: unknown) => void];

const sourceOf = (element: HTMLElement): ValueSource => linkOf(element).source ?? waitingSource(element);
const entriesOf = (element: HTMLElement): (string | Blob)[] => fieldEntries(sourceOf(element).read());

const text = (name: string): Required<Member> => [
  (element) => element.getAttribute(name) ?? "",
  (element, value) =>
    value == null ? element.removeAttribute(name) : element.setAttribute(name, `${value}`),
];

const flag = (name: string): Member => [
  (element) => element.hasAttribute(name),
  (element, value) => element.toggleAttribute(name, Boolean(value)),
];

const internal = (name: keyof ElementInternals): Member => [(element) => linkOf(element).internals[name]];

/** jQuery serialises any field's value unless it is a file or unchecked, so one that submits no text says so. */
function typeOf(element: HTMLElement): string {
  const value = sourceOf(element).read();
  const entries = fieldEntries(value);
  if (entries.some((entry) => entry instanceof Blob)) return "file";
  const isAbsent = !entries.length && !Array.isArray(value) && !isBound(element);
  if (isAbsent || standInsOf(element).some((input) => input.name)) return "checkbox";
  return element.getAttribute("type") ?? element.localName;
}

const MEMBERS: Record<string, Member> = {
  value: [
    (element) =>
      Array.isArray(sourceOf(element).read()) ? entriesOf(element) : (entriesOf(element)[0] ?? ""),
    (element, value) => sourceOf(element).write(value),
  ],
  defaultValue: text("value"),
  // Until a bound field runs, hidden inputs go by its name, and LiveView must not count it twice.
  name: [
    (element) => (isBound(element) && !linkOf(element).source ? "" : text("name")[0](element)),
    text("name")[1],
  ],
  disabled: flag("disabled"),
  readOnly: flag("readonly"),
  required: flag("required"),
  type: [typeOf, text("type")[1]],
  form: [internal("form")[0], (element, id) => id instanceof Object || text("form")[1](element, id)],
  labels: internal("labels"),
  validationMessage: internal("validationMessage"),
  validity: internal("validity"),
  willValidate: internal("willValidate"),
};

/** A label clicks the element itself. */
function followLabel(event: Event): void {
  const element = event.currentTarget as HTMLElement;
  if (event.composedPath()[0] !== element || element.matches(":disabled")) return;
  element.focus();
  const toggles = (element.shadowRoot ?? element).querySelectorAll<HTMLElement>(
    "[type=checkbox], [role=checkbox], [role=switch]",
  );
  if (toggles.length === 1 && toggles[0] === controlOf(element)) toggles[0].click();
}

const prepared = new WeakSet<Element>();

function prepare(element: HTMLElement): void {
  prepared.add(element);
  // What was set before the tag was defined hides the accessors.
  for (const name of Object.keys(MEMBERS)) {
    const own = Object.getOwnPropertyDescriptor(element, name);
    if (!own || own.get) continue;
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, own.value);
  }
  element.addEventListener("click", followLabel, true);
  refuseEdits(element, element);
  const refresh = (): void => {
    sourceOf(element).refresh();
    teachOldJQuery();
  };
  // The parser connects an element before it has read the stand-ins.
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", refresh);
}

const METHODS: ThisType<HTMLElement> & Values = {
  checkValidity() {
    return linkOf(this).internals.checkValidity();
  },
  reportValidity() {
    return linkOf(this).internals.reportValidity();
  },
  setCustomValidity(message: string) {
    linkOf(this).customMessage = `${message}`;
    validate(this, sourceOf(this));
  },
  focus(options?: FocusOptions) {
    const control = this.hasAttribute("tabindex") ? this : controlOf(this);
    if (this.matches(":disabled")) return;
    if (control === this) HTMLElement.prototype.focus.call(this, options);
    else if (control) control.focus(options);
    else if (!linkOf(this).source) {
      linkOf(this).focusFrom = this.ownerDocument.activeElement;
      wake(this);
    }
  },
  blur() {
    (this.shadowRoot ?? this).querySelector<HTMLElement>(":focus")?.blur();
    HTMLElement.prototype.blur.call(this);
  },
  attributeChangedCallback() {
    sourceOf(this).refresh();
  },
  formDisabledCallback() {
    sourceOf(this).refresh();
  },
  formResetCallback() {
    sourceOf(this).reset();
  },
  formStateRestoreCallback(state: unknown, mode: string) {
    if (typeof state === "string" && state)
      sourceOf(this).restore(mode === "restore" ? JSON.parse(state) : state);
  },
};

/** In the loader: the tag is a form's field from when it is defined, since hosts do not wait for its code. */
export const associateWithForms: Customise = (_tag, elementClass) => {
  const { prototype } = elementClass;
  const { connectedCallback } = prototype;
  Object.assign(elementClass, {
    formAssociated: true,
    observedAttributes: ["name", "value", "disabled", "readonly", "required"],
  });
  Object.assign(prototype, METHODS, {
    connectedCallback(this: HTMLElement) {
      if (!prepared.has(this)) prepare(this);
      sourceOf(this).refresh();
      teachOldJQuery();
      connectedCallback.call(this);
    },
  });
  for (const [name, [get, set]] of Object.entries(MEMBERS)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get() {
        return get(this);
      },
      set(value) {
        // It may turn out to be a prop.
        if (!linkOf(this).source) linkOf(this).early[name] = value;
        set?.(this, value);
      },
    });
  }
};
