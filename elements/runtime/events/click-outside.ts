import { flush } from "../core/scheduler.ts";
import { isSwitchedOn, type Source } from "./source.ts";

/** The gesture that renders the element, shows it or switches its binding on does not count. */
export const clickOutside: Source = (listener, signal) => {
  const { element } = listener;
  const isShown = (): boolean => element.getClientRects().length > 0;
  const isOutside = (event: Event): boolean =>
    !event.composedPath().includes(element) && isSwitchedOn(listener);
  let press: { wasShown: boolean } | undefined;
  let click: { event: Event; wasShown: boolean } | undefined;

  // Both are judged in the capture phase, before any action has changed the page.
  const notePress = (event: Event): void => {
    press = isOutside(event) ? { wasShown: isShown() } : undefined;
  };
  const noteClick = (event: MouseEvent): void => {
    // Keys and scripts click with no press.
    const start = event.isTrusted && event.detail ? press : { wasShown: isShown() };
    click = start && isOutside(event) ? { event, ...start } : undefined;
  };
  const hear = (event: Event): void => {
    if (click?.event !== event) return;
    // After a script's click, the actions so far have not been rendered yet.
    flush();
    if (click.wasShown || !isShown()) listener.handleEvent(event);
  };
  document.addEventListener("pointerdown", notePress, { signal, capture: true });
  document.addEventListener("click", noteClick, { signal, capture: true });
  document.addEventListener("click", hear, { signal });
};
