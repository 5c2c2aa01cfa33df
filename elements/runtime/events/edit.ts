import { fieldOf, showState } from "../field-state.ts";
import { afterRender } from "../scheduler.ts";
import type { Stage } from "./listener.ts";

/** From an edit until its action is done, the field is the user's: older state must not overwrite it. */
export const beginEdit: Stage =
  (next, { element }) =>
  (event, binding, data) => {
    fieldOf(element).edit = event;
    return next(event, binding, data);
  };

export const endEdit: Stage =
  (next, { element }) =>
  (event, binding, data) => {
    const field = fieldOf(element);
    const finish = (): void =>
      afterRender(() => {
        if (field.edit !== event) return;
        field.edit = undefined;
        // A command or a delayed action has not had its say yet, so the edit stands.
        if (binding.command || binding.delay != null) return;
        showState(element);
        // Choosing a radio button has also unchecked another.
        const radios = (element.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>(
          "input[type=radio]",
        );
        const { type, name } = element as HTMLInputElement;
        if (type === "radio") for (const radio of radios) if (radio.name === name) showState(radio);
      });
    const result = next(event, binding, data);
    if (result instanceof Promise) result.then(finish);
    else finish();
  };
