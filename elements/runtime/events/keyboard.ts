import type { Stage } from "./listener.ts";

export const keyData: Stage = (next) => (event, binding) => {
  const { altKey, code, ctrlKey, key, metaKey, repeat, shiftKey } = event as KeyboardEvent;
  return next(event, binding, {
    alt_key: altKey,
    code,
    ctrl_key: ctrlKey,
    key,
    meta_key: metaKey,
    repeat,
    shift_key: shiftKey,
  });
};

/** A key that ends an input method's composition belongs to the input method. Autofill sends events with no key. */
export const keyFilter =
  (key: string, held: (keyof KeyboardEvent)[]): Stage =>
  (next) =>
  (event, binding) => {
    const pressed = event as KeyboardEvent;
    return (
      pressed.key?.toLowerCase() === key &&
      !pressed.isComposing &&
      held.every((flag) => pressed[flag]) &&
      next(event, binding)
    );
  };
