import { afterRender } from "../../runtime/core/scheduler.ts";
import type { Stage } from "../../runtime/events/listener.ts";
import { type Edit, fieldOf, showState } from "./field-state.ts";

/** From an edit until its actions are done, the field is the user's: older state must not overwrite it. */
export const beginEdit: Stage =
  (next, { element }) =>
  (event, binding, data) => {
    const field = fieldOf(element);
    if (field.edit?.event !== event) field.edit = { event, unfinished: 0 };
    field.edit.unfinished++;
    // The composition may have started before the island did.
    field.composing ||= (event as InputEvent).isComposing;
    return next(event, binding, data);
  };

/** Renders happen between a real event's listeners, and those still to come must see what the user entered. */
function afterListeners(event: Event, task: () => void): void {
  const lastTarget = event.composedPath().at(-1);
  if (!lastTarget) {
    task();
    return;
  }
  const finish = (): void => {
    clearTimeout(timer);
    lastTarget.removeEventListener(event.type, finish);
    task();
  };
  // An event that is stopped on its way never gets there.
  const timer = setTimeout(finish);
  lastTarget.addEventListener(event.type, finish);
}

function settle(element: Element, edit: Edit): void {
  const field = fieldOf(element);
  if (field.edit !== edit || edit.unfinished) return;
  field.edit = undefined;
  const { type, name, form, validity } = element as HTMLInputElement;
  // "-" or half a date reads as empty, so what the action made of it says nothing about the text.
  if (!field.behind || validity?.badInput) return;
  showState(element);
  if (type !== "radio") return;
  // Choosing a radio button has also unchecked another.
  for (const other of (element.getRootNode() as ParentNode).querySelectorAll("input")) {
    if (other.type === type && other.name === name && other.form === form) showState(other);
  }
}

export const endEdit: Stage =
  (next, { element }) =>
  (event, binding, data) => {
    const field = fieldOf(element);
    const { edit } = field;
    const finish = (): void => {
      if (edit?.event !== event) return;
      edit.unfinished--;
      // An action that leaves the state alone has rejected the edit. A command has not answered yet.
      if (!binding.command) field.behind = true;
      afterRender(() => afterListeners(event, () => afterRender(() => settle(element, edit))));
    };
    const result = next(event, binding, data);
    if (result instanceof Promise) result.then(finish);
    else if (binding.delay != null) setTimeout(finish, binding.delay);
    else finish();
  };
