import type { Source } from "./source.ts";

/** `$change` on an element whose kind only the render knows: each keystroke for text, else each change. */
export const anyChange: Source = (listener, signal) => {
  const { element } = listener;
  const hear = (event: Event): void => {
    const isText = element.matches("textarea, input:not([type=checkbox], [type=radio], [type=file])");
    if (isText === (event.type === "input")) listener.handleEvent(event);
  };
  for (const type of ["input", "change"]) element.addEventListener(type, hear, { signal });
};
