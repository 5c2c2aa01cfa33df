import { isUntouched } from "./bound-field.js";
import { formOf, ownEntries, unusedName } from "./field-entries.js";
import { hiddenInput, standInsOf } from "./markup.js";

/**
 * LiveView recovers a form from a clone of it, in which no island runs. Hidden inputs hold the field's value.
 * @param {HTMLElement} island
 * @returns {() => void} Takes them away again.
 */
export function offerFieldForRecovery(island) {
  const offer = new AbortController();
  const { signal } = offer;
  /** @type {Element[]} */
  const standIns = [];
  /** The server's own stand-ins, in an island that has yet to start. @type {HTMLInputElement[]} */
  const muted = [];
  const clear = () => {
    for (const input of standIns.splice(0)) input.remove();
    for (const input of muted.splice(0)) input.disabled = false;
  };
  const write = () => {
    clear();
    const form = formOf(island);
    const name = island.getAttribute("name");
    if (signal.aborted || !name || !form) return;
    muted.push(...standInsOf(island).filter((input) => !input.disabled));
    for (const input of muted) input.disabled = true;
    const values = muted.length ? muted.map((input) => input.value) : ownEntries(island, form, name);
    const entries = values.map((value) => [name, value]);
    if (entries.length && isUntouched(island)) entries.push([unusedName(name), ""]);
    standIns.push(...entries.map(([key, value]) => hiddenInput(key, value, "data-holo-recovery")));
    if (island.hasAttribute("form")) for (const input of standIns) input.setAttribute("form", form.id);
    // Not inside: LiveView 1.0 clones each of a form's fields with its children, and would have them twice.
    island.after(...standIns);
  };
  // A plain submit, which needs no socket, must not send the value twice.
  const stepAside = () => {
    clear();
    setTimeout(write);
  };

  write();
  island.addEventListener("change", write, { signal });
  for (const type of ["submit", "reset"]) window.addEventListener(type, stepAside, { capture: true, signal });
  signal.addEventListener("abort", clear);
  return () => offer.abort();
}
