import type { Build } from "../../../bridge/targets/hub.ts";
import type { Values } from "../../../bridge/wire/protocol.ts";
import type { ComponentValue } from "../../model/component-value.ts";
import { initialState } from "../../model/definition.ts";
import { type FieldOptions, fieldEntries } from "../../model/form-field.ts";
import { receive } from "../../runtime/core/actions.ts";
import type { Update } from "../../runtime/core/block.ts";
import type { BrowserDefinition, Instance } from "../../runtime/core/instance.ts";
import { afterRender, scheduleRender } from "../../runtime/core/scheduler.ts";
import type { Extension } from "../../runtime/host/island.ts";
import { RESET } from "./field-tag.ts";

interface Field {
  internals: ElementInternals;
  entries: (string | Blob)[];
  /** The state at the last report, by which a change of the user's is told from one of props. */
  state: Values;
  firstState: Values;
}

/** The action by which the host says that the field is to show the value in its props. */
const TAKE_VALUE = "holo:take-value";

const fields = new WeakMap<Element, Field>();

/** Whether the host's form gives the field its value, as Phoenix's `<.island field>` does. */
const isBound = (element: Element): boolean => element.hasAttribute("data-holo-field");

/** No edit of the user's, so it fires no event. */
function reset(self: Instance): void {
  const { definition, element, props } = self;
  const field = fields.get(element) as Field;
  if (definition.actions?.form_reset) receive(self, "action", { name: "form_reset" });
  else self.state = { ...field.firstState, ...(isBound(element) && initialState(definition, props)) };
  field.state = self.state;
  scheduleRender(self);
}

function takeValue(_params: Values, component: ComponentValue): ComponentValue {
  reset(component.host as Instance);
  return component;
}

/** Gives the element what form libraries read from a field. */
function exposeAsField(element: HTMLElement, internals: ElementInternals, value: () => unknown): void {
  const members: Record<string, () => unknown> = {
    form: () => internals.form,
    labels: () => internals.labels,
    name: () => element.getAttribute("name") ?? "",
    validationMessage: () => internals.validationMessage,
    validity: () => internals.validity,
    value,
    willValidate: () => internals.willValidate,
    checkValidity: () => () => internals.checkValidity(),
    reportValidity: () => () => internals.reportValidity(),
  };
  for (const [name, get] of Object.entries(members)) {
    const set = name === "name" ? (text: string) => element.setAttribute(name, text) : undefined;
    // A prop of the same name stays the prop.
    if (!Object.hasOwn(element, name)) Object.defineProperty(element, name, { configurable: true, get, set });
  }
}

function attach(self: Instance, options: FieldOptions): Field {
  const { element } = self.island;
  const { state } = self;
  const field = { internals: element.attachInternals(), entries: [], state, firstState: state };
  fields.set(element, field);
  exposeAsField(element, field.internals, () => options.value(self.variables(self.state)));
  // The server's stand-ins, in case a shadow root has left them among the host's children.
  afterRender(() => {
    for (const input of element.querySelectorAll(":scope > input[data-holo]")) input.remove();
  });

  new MutationObserver(() => scheduleRender(self)).observe(element, { attributeFilter: ["name"] });
  element.addEventListener(RESET, () => reset(self));
  return field;
}

function report(self: Instance, options: FieldOptions, variables: Values): void {
  const { element } = self.island;
  const isFirst = !fields.has(element);
  const field = fields.get(element) ?? attach(self, options);
  const entries = fieldEntries(options.value(variables));
  const name = element.getAttribute("name");
  const data = new FormData();
  // A bound field that sent nothing would keep its old value on the server, and never count as used.
  const submitted = isBound(element) && !entries.length ? [""] : entries;
  for (const entry of name ? submitted : []) data.append(name as string, entry);
  field.internals.setFormValue(data);

  const message = options.validate?.(variables) || "";
  const differs =
    entries.length !== field.entries.length || entries.some((entry, index) => entry !== field.entries[index]);
  const isEdit = !isFirst && differs && self.state !== field.state;
  Object.assign(field, { entries, state: self.state });
  afterRender(() => {
    const anchor = (element.shadowRoot ?? element).querySelector<HTMLElement>(
      "input:not([type=hidden]), select, textarea, button, [tabindex]",
    );
    field.internals.setValidity({ customError: message !== "" }, message, anchor ?? undefined);
    for (const type of isEdit ? ["input", "change"] : [])
      element.dispatchEvent(new CustomEvent(type, { bubbles: true }));
  });
}

function reporting(definition: BrowserDefinition & { field?: FieldOptions }): BrowserDefinition {
  const [shape, update] = definition.template;
  const updateAndReport: Update = (block, variables, self) => {
    update?.(block, variables, self);
    report(self, definition.field as FieldOptions, variables);
  };
  const actions = { ...definition.actions, [TAKE_VALUE]: takeValue };
  return { ...definition, actions, template: [shape, updateAndReport] };
}

/** Makes an island a field of the host's form. Inside another template its component stays a plain one. */
export const asFormField: Extension = (Base) =>
  class extends Base {
    constructor(element: HTMLElement, build: Build, definition: BrowserDefinition) {
      super(element, build, reporting(definition));
    }
  };
