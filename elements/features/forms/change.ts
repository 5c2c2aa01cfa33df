import { afterRender } from "../../runtime/core/scheduler.ts";
import { plainEvent } from "../../runtime/events/plain-event.ts";
import type { Source } from "../../runtime/events/source.ts";
import { isTextField, replayEarlyEdit, wasEdited } from "./early-edit.ts";

/** `$change`: each keystroke in a text field, else each change. An input's type may differ from render to render. */
export const change: Source = (listener, signal) => {
  const { element, block } = listener;
  const hear = (event: Event): void => {
    if (isTextField(element) === (event.type === "input")) listener.handleEvent(event);
  };
  for (const type of ["input", "change"]) element.addEventListener(type, hear, { signal });

  if (!block.claim) return;
  if (!(element instanceof HTMLFormElement)) replayEarlyEdit(element);
  else if ([...element.querySelectorAll("input, select, textarea")].some(wasEdited)) {
    // The fields' own bindings go first, as they do when an event bubbles.
    afterRender(() => afterRender(() => listener.handleEvent(plainEvent("change"))));
  }
};
