import { isFormAssociated } from "./markup.js";

const PACING = ["phx-debounce", "phx-throttle"];

/** Whether LiveView may send this control's change later, or not at all. @param {Element} control */
export const isPaced = (control) => PACING.some((name) => control.hasAttribute(name));

/**
 * Lets LiveView see one input where the island has several controls.
 * @param {Element} island
 */
export function presentAsOneInput(island) {
  /** @param {Event} event */
  const screen = (event) => {
    const control = /** @type {Element} */ (event.composedPath()[0]);
    if (control === island) return;
    // The island fires its own event. This one would be a second `phx-change`, with no `_target` and no debounce.
    if (event.target === island || !control.hasAttribute("name")) {
      if (isFormAssociated(island)) event.stopPropagation();
      return;
    }
    for (const name of ["phx-change", "phx-target", ...PACING]) {
      const value = island.getAttribute(name);
      if (value !== null && !control.hasAttribute(name)) control.setAttribute(name, value);
    }
  };
  for (const type of ["input", "change"]) island.addEventListener(type, screen);

  // A debounced change is sent on `blur`, which reaches the island by itself only from a shadow root.
  island.addEventListener("focusout", (event) => {
    const next = /** @type {Node | null} */ (/** @type {FocusEvent} */ (event).relatedTarget);
    if (event.target !== island && !island.contains(next)) island.dispatchEvent(new FocusEvent("blur"));
  });
}
