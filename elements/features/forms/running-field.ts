import type { Values } from "../../../bridge/wire/protocol.ts";
import { initialState } from "../../model/definition.ts";
import { type FieldOptions, type FieldValue, fieldEntries } from "../../model/form-field.ts";
import { convertProp } from "../../model/prop-spec.ts";
import { focusOnArrival } from "../../runtime/bindings/autofocus.ts";
import { receive } from "../../runtime/core/actions.ts";
import type { Block } from "../../runtime/core/block.ts";
import { attempt, report } from "../../runtime/core/errors.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { afterRender, flush, scheduleRender } from "../../runtime/core/scheduler.ts";
import type { IslandHost } from "../../runtime/host/island.ts";
import { hideInnerEdits, submitOnEnter } from "./field-controls.ts";
import { isBound, linkOf, standInsOf, submitValue, type ValueSource, validate } from "./field-link.ts";
import { lockControls } from "./field-lock.ts";
import { asProp, isSameValue, stateWithValue } from "./field-value.ts";
import { teachOldJQuery } from "./old-jquery.ts";

/** Keeps a field island's form and its component in step. */
export class RunningField implements ValueSource {
  message?: string;
  private entries?: (string | Blob)[];
  /** The state at the last report, by which a change of the user's is told from one of props. */
  private state: Values;
  private readonly firstState: Values;
  private readonly firstValueProp: unknown;
  /** The attribute `value`, which the field follows until somebody gives it a value. */
  private defaultValue: string | null;
  private changedBy?: "host" | "user";
  private unlock?: () => void;

  constructor(
    private readonly self: Instance,
    private readonly options: FieldOptions,
    block: Block,
  ) {
    const { element, state, props } = self;
    this.state = this.firstState = state;
    this.firstValueProp = props.value;
    this.defaultValue = element.getAttribute("value");
    afterRender(() => attempt(self, "render_failed", () => this.takeOver()));
    if (element.autofocus) focusOnArrival(element, block);
  }

  read(): FieldValue {
    return this.options.value(this.self.variables(this.self.state));
  }

  write(value: unknown): void {
    this.changedBy ??= "host";
    this.quietly(() => this.show(value));
  }

  refresh(): void {
    const { self } = this;
    const defaultValue = self.element.getAttribute("value");
    (self.island as IslandHost).readProps();
    const isNew = defaultValue !== this.defaultValue;
    this.defaultValue = defaultValue;
    if (isNew && !this.changedBy && !isBound(self.element)) this.quietly(() => this.show(defaultValue));
    // The form may be read before the next render.
    this.submit();
    validate(self.element, this);
    scheduleRender(self);
  }

  reset(): void {
    const { self } = this;
    const { definition, element, island } = self;
    this.quietly(() => {
      const fallback = definition.props?.value?.required ? this.firstValueProp : undefined;
      if (this.changedBy && !isBound(element))
        this.setValueProp((island as IslandHost)._lastRead?.value ?? fallback);
      this.changedBy = undefined;
      if (definition.actions?.form_reset) receive(self, "action", { name: "form_reset" });
      else {
        const followsProps = isBound(element) || self.props.value !== this.firstValueProp;
        self.state = { ...this.firstState, ...(followsProps && initialState(definition, self.props)) };
        this.showDefault();
      }
    });
  }

  /** It counts as an edit, so that the host's model follows. */
  restore(value: unknown): void {
    if (!isBound(this.self.element) && !isSameValue(this.read(), value)) this.show(value, true);
  }

  /** Runs the template's update, and tells the form of the result. */
  render(variables: Values, update: () => void): void {
    const { self, entries: previous } = this;
    const { element } = self;
    // The template's own `disabled` must not be mistaken for the lock's.
    this.unlock?.();
    this.unlock = undefined;
    update();

    const entries = fieldEntries(this.options.value(variables));
    const differs = entries.length !== previous?.length || entries.some((entry, i) => entry !== previous[i]);
    const isEdit = previous && differs && self.state !== this.state;
    if (isEdit) this.changedBy = "user";
    this.entries = entries;
    this.state = self.state;
    this.message = this.options.validate?.(variables) || "";
    this.submit();
    teachOldJQuery();
    afterRender(() => {
      this.unlock ??= lockControls(element);
      validate(element, this);
      for (const type of isEdit ? ["input", "change"] : [])
        element.dispatchEvent(new CustomEvent(type, { bubbles: true, composed: type === "input" }));
    });
  }

  private takeOver(): void {
    const { element } = this.self;
    const { early, restored, focusFrom } = linkOf(element);
    // A shadow root leaves them among the host's children.
    for (const input of standInsOf(element)) input.remove();
    hideInnerEdits(element);
    submitOnEnter(element);
    if ("value" in early) this.write(early.value);
    else this.quietly(() => this.showDefault());
    if (restored !== undefined) this.restore(restored);
    if (focusFrom === element.ownerDocument.activeElement) element.focus();
  }

  private submit(): void {
    const { element } = this.self;
    const { entries = [] } = this;
    const isPrivate =
      (element.getAttribute("autocomplete") ??
        linkOf(element).internals.form?.getAttribute("autocomplete")) === "off" ||
      (element.shadowRoot ?? element).querySelector("[type=password]");
    const isKept = this.changedBy === "user" && !isPrivate && !entries.some((entry) => entry instanceof Blob);
    // A bound field that sent nothing would keep its old value on the server, and never count as used.
    const submitted = isBound(element) && !entries.length ? [""] : entries;
    submitValue(element, submitted, isKept ? JSON.stringify(this.read() ?? null) : "");
  }

  /** What the host does is no edit, so it fires no event, and the form has it at once. */
  private quietly(change: () => void): void {
    const { self } = this;
    const { state, props } = self;
    change();
    if (self.state === state && self.props === props) return;
    // If only props have changed, an edit that has yet to be rendered keeps its events.
    if (self.state !== state) this.state = self.state;
    scheduleRender(self);
    flush();
  }

  private showDefault(): void {
    const { element, definition } = this.self;
    // A prop `value` has read the attribute by itself.
    if (this.defaultValue !== null && !definition.props?.value && !isBound(element))
      this.show(this.defaultValue);
  }

  /** Tells whether the component has that prop, and it took the value. */
  private setValueProp(value: unknown): boolean {
    const { self } = this;
    const spec = self.definition.props?.value;
    if (!spec) return false;
    try {
      self.given.value = convertProp(self.definition.tag, "value", spec, asProp(spec, value));
      self.refreshProps();
      return true;
    } catch (error) {
      report(self, "invalid_prop", error);
      return false;
    }
  }

  private show(value: unknown, isOptional?: boolean): void {
    const { self } = this;
    const { definition } = self;
    self.island._sync();
    const hasProp = this.setValueProp(value);
    if (definition.props?.value && !hasProp) return;
    if (hasProp) scheduleRender(self);
    if (isSameValue(this.read(), value)) return;
    if (definition.actions?.form_set) {
      receive(self, "action", { name: "form_set", params: { value } });
      return;
    }
    const state =
      hasProp && typeof definition.state === "function"
        ? { ...self.state, ...initialState(definition, self.props) }
        : stateWithValue(self, this.options, this.firstState, value);
    if (state) {
      self.state = state;
      scheduleRender(self);
    } else if (!isOptional) {
      const problem = `<${definition.tag}>: no single key of the state gives the value ${JSON.stringify(value)}.`;
      report(self, "invalid_prop", `${problem} Add an action form_set that stores params.value.`);
    }
  }
}
