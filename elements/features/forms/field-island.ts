import type { Build } from "../../../bridge/targets/hub.ts";
import type { Values } from "../../../bridge/wire/protocol.ts";
import type { ComponentValue } from "../../model/component-value.ts";
import type { FieldOptions } from "../../model/form-field.ts";
import type { Update } from "../../runtime/core/block.ts";
import type { BrowserDefinition, Instance } from "../../runtime/core/instance.ts";
import { scheduleRender } from "../../runtime/core/scheduler.ts";
import type { Extension } from "../../runtime/host/island.ts";
import { linkOf } from "./field-link.ts";
import { asProp } from "./field-value.ts";
import { RunningField } from "./running-field.ts";

/** The action by which the host says that the field is to show the value in its props. */
const TAKE_VALUE = "holo:take-value";

/** A prop of such a name follows the attribute, which the element's property sets. */
const REFLECTED = ["name", "disabled", "readOnly", "required"];

const FIELD_PROPERTY =
  /^(value|defaultValue|name|disabled|readOnly|required|type|form|labels|validity|validationMessage|willValidate)$/;

function takeValue(_params: Values, component: ComponentValue): ComponentValue {
  linkOf((component.host as Instance).element).source?.reset();
  return component;
}

function reporting(definition: BrowserDefinition & { field?: FieldOptions }): BrowserDefinition {
  const [shape, update] = definition.template;
  const updateAndReport: Update = (block, variables, self) => {
    const link = linkOf(self.element);
    link.source ??= new RunningField(self, definition.field as FieldOptions, block);
    (link.source as RunningField).render(variables, () => update?.(block, variables, self));
  };
  const actions = { ...definition.actions, [TAKE_VALUE]: takeValue };
  return { ...definition, actions, template: [shape, updateAndReport] };
}

/** Props start from the element's properties. Where a field has one of that name, only what the host set counts. */
function offerEarlyProps(element: HTMLElement, { props = {} }: BrowserDefinition): void {
  const { early } = linkOf(element);
  for (const [name, spec] of Object.entries(props)) {
    if (!FIELD_PROPERTY.test(name)) continue;
    const given = REFLECTED.includes(name) ? undefined : early[name];
    const value = name === "value" ? asProp(spec, given) : given;
    Object.defineProperty(element, name, { configurable: true, value });
  }
}

/** Makes an island a field of the host's form. Inside another template its component stays a plain one. */
export const asFormField: Extension = (Base) =>
  class extends Base {
    /** The prop `disabled` as the host gave it, while a `<fieldset>` overrules that. */
    private ownDisabled?: { value: unknown };

    constructor(element: HTMLElement, build: Build, definition: BrowserDefinition) {
      offerEarlyProps(element, definition);
      super(element, build, reporting(definition));
      for (const name of ["value", ...REFLECTED]) Reflect.deleteProperty(element, name);
    }

    override readProps(): void {
      super.readProps();
      const { element, definition, given, root } = this;
      if (definition.props?.disabled?.type !== "boolean") return;
      if (element.hasAttribute("disabled")) this.ownDisabled = undefined;
      else if (element.matches(":disabled")) {
        this.ownDisabled ??= { value: given.disabled };
        given.disabled = true;
      } else if (this.ownDisabled) {
        given.disabled = this.ownDisabled.value;
        this.ownDisabled = undefined;
      }
      if (root?.refreshProps()) scheduleRender(root);
    }
  };
