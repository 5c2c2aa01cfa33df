import { formOf, ownEntries, unusedName } from "./field-entries.js";
import { isPaced, presentAsOneInput } from "./field-events.js";
import { hiddenInput, ISLANDS, isBound, isDrawn, isFormAssociated, standInsOf } from "./markup.js";

/**
 * The server's side of the field, from `data-holo-field`. `render` differs each time that it is written.
 * @typedef {{ name: string, values: string[], disabled: boolean, invalid: boolean, render: number }} Served
 * @typedef {{ eventType: string, loadingComplete: Promise<unknown> }} Push
 */

const TYPED_IN = ":read-write, input[type=range]";

/** @type {WeakMap<Element, BoundField>} */
const fields = new WeakMap();

/**
 * @param {Element} island
 * @returns {Served}
 */
const readServed = (island) => JSON.parse(`${island.getAttribute("data-holo-field")}`);

/** An empty field submits `""`. @param {unknown[]} values */
const keyOf = (values) => JSON.stringify(values.filter((value) => value !== ""));

/** Decides whose value a field shows. The server's wins once it has heard of every edit and nobody is typing. */
class BoundField {
  isUsed = false;
  /** The user has changed the field since it last agreed with the server. */
  isEdited = false;
  /** An edit has not been sent: it waits for a debounce, or else for the form to be sent. @type {"paced" | "idle" | null} */
  unsent = null;
  /** The reply to the form's latest event, until it has come. @type {Promise<unknown> | null} */
  reply = null;
  /** Why the server's value is to be shown. A submit's does not wait for the focus to leave. @type {"patch" | "submit" | null} */
  due = null;
  /** @type {Element | undefined} */
  lastInput;

  /** @param {Element} island */
  constructor(island) {
    this.island = island;
    this.served = readServed(island);
    presentAsOneInput(island);
    for (const type of ["input", "change"]) island.addEventListener(type, (event) => this.edited(event));
    island.addEventListener("focusout", () => setTimeout(() => this.settle()));
  }

  /** @param {Event} event */
  edited(event) {
    const control = /** @type {Element} */ (event.target);
    // The `change` that ends typing, or that follows the island's `input`, is no further edit.
    const isRepeat = event.type === "change" && this.lastInput === control;
    this.lastInput = event.type === "input" ? control : undefined;
    if (isRepeat || event.cancelBubble) return;
    this.isUsed = this.isEdited = true;
    this.due = null;
    this.unsent = isPaced(control) && formOf(this.island)?.hasAttribute("phx-change") ? "paced" : "idle";
  }

  /**
   * LiveView announces a form's event on the input that caused it, and then on the form.
   * @param {Element} source
   * @param {Push} push
   */
  pushed(source, { eventType, loadingComplete }) {
    if (source !== formOf(this.island)) {
      // An input with a `phx-change` of its own sends only itself.
      const carriesField = this.island.contains(source) || !source.hasAttribute("phx-change");
      if (eventType === "change" && carriesField) this.unsent = null;
      return;
    }
    if (eventType === "submit") {
      this.unsent = null;
      // The form that comes back may equal the last one, and then no patch tells of it.
      this.due = "submit";
    }
    this.reply = loadingComplete;
    loadingComplete.then(() => {
      if (this.reply !== loadingComplete) return;
      this.reply = null;
      this.settle();
    });
  }

  patched() {
    const { island, served: before } = this;
    const served = readServed(island);
    this.served = served;
    // LiveView patches only the `data-` attributes of an ignored element.
    if (served.name !== before.name) island.setAttribute("name", served.name);
    if (served.disabled !== before.disabled) island.toggleAttribute("disabled", served.disabled);
    if (standInsOf(island).length) this.rewriteStandIns();
    // A lazy island has to start to show its errors.
    if (served.invalid && served.render !== before.render) island.removeAttribute("load");

    const isNewValue = keyOf(served.values) !== keyOf(before.values);
    const overrulesEdit = served.render !== before.render && this.isEdited && !this.unsent;
    if (isNewValue || overrulesEdit) this.due ??= "patch";
    queueMicrotask(() => this.settle());
  }

  rewriteStandIns() {
    const { island, served } = this;
    for (const input of standInsOf(island)) input.remove();
    for (const value of served.values.length ? served.values : [""]) {
      const input = hiddenInput(served.name, value, "data-holo");
      input.disabled = served.disabled;
      if (island.hasAttribute("form")) input.setAttribute("form", `${island.getAttribute("form")}`);
      island.append(input);
    }
  }

  /** No reply will come. Form recovery sends the field afresh, or the new mount's value stands. */
  disconnected() {
    this.reply = this.due = null;
  }

  /** A debounce that ended with no connection sent nothing, and is not to be waited for. */
  connected() {
    if (this.unsent) this.unsent = "idle";
  }

  settle() {
    const { island } = this;
    if (!this.due || this.reply || this.unsent === "paced" || !island.isConnected) return;
    const focused = island.shadowRoot?.activeElement ?? island.querySelector(":focus");
    if (this.due === "patch" && this.isEdited && focused?.matches(TYPED_IN)) return;
    const { due } = this;
    this.due = this.unsent = null;
    this.isEdited = false;
    // An island that has yet to start has no edit to undo, but its snapshot may be out of date.
    if (isDrawn(island) ? !this.showsServed() : due === "patch") this.takeValue();
  }

  showsServed() {
    const { island, served } = this;
    const form = formOf(island);
    if (!form || served.disabled) return false;
    const shown = isFormAssociated(island)
      ? ownEntries(island, form, served.name)
      : new FormData(form).getAll(served.name);
    return keyOf(shown) === keyOf(served.values);
  }

  takeValue() {
    const name = isFormAssociated(this.island) ? "holo:take-value" : "form_reset";
    this.island.dispatchEvent(new CustomEvent("holo:dispatch", { detail: { name } }));
  }

  reset() {
    this.due = this.unsent = null;
    this.isUsed = this.isEdited = false;
    // The browser tells a form-associated island itself.
    if (!isFormAssociated(this.island) && isDrawn(this.island)) this.takeValue();
  }
}

/** Follows an island that `<.island field>` wrote. Gives nothing for any other. @param {Element} island */
export function boundField(island) {
  if (!isBound(island)) return;
  if (!fields.has(island)) fields.set(island, new BoundField(island));
  return fields.get(island);
}

/** @param {Element} island */
export const isUntouched = (island) => boundField(island)?.isUsed === false;

/** @param {EventTarget | null} target A form, or one of its fields */
function fieldsAround(target) {
  const form = target instanceof HTMLFormElement ? target : formOf(/** @type {Element} */ (target));
  const islands = form ? [...document.querySelectorAll(`${ISLANDS}[data-holo-field]`)] : [];
  return islands.filter((island) => formOf(island) === form).flatMap((island) => boundField(island) ?? []);
}

export function followForms() {
  /**
   * @param {string} type
   * @param {(field: BoundField, event: any) => void} tell
   */
  const on = (type, tell) => {
    const listener = (/** @type {Event} */ event) => {
      for (const field of fieldsAround(event.target)) tell(field, event);
    };
    window.addEventListener(type, listener, true);
  };
  on("phx:push", (field, { target, detail }) => {
    if (detail.eventType === "change" || detail.eventType === "submit") field.pushed(target, detail);
  });
  on("submit", (field) => {
    field.isUsed = true;
  });
  on("reset", (field) => field.reset());
  // LiveView never calls a hidden input unused, so a field that has yet to start would show its errors too soon.
  on("formdata", ({ island, isUsed, served }, { target, formData }) => {
    if (!isUsed && !served.disabled && target.hasAttribute("phx-change") && standInsOf(island).length)
      formData.append(unusedName(served.name), "");
  });
}
