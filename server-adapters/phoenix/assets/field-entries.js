import { isFormAssociated } from "./markup.js";

/** @param {Element} island */
export function formOf(island) {
  const { form } = /** @type {{ form?: unknown }} */ (island);
  if (form instanceof HTMLFormElement) return form;
  const id = island.getAttribute("form");
  const owner = id ? document.getElementById(id) : island.closest("form");
  return owner instanceof HTMLFormElement ? owner : null;
}

/**
 * What the island adds to its form. Other fields may share its name.
 * @param {Element} island
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export function ownEntries(island, form, name) {
  if (!isFormAssociated(island) || island.hasAttribute("disabled")) return [];
  const entries = new FormData(form).getAll(name);
  island.setAttribute("disabled", "");
  const others = new FormData(form).getAll(name);
  island.removeAttribute("disabled");
  for (const other of others) if (entries.includes(other)) entries.splice(entries.indexOf(other), 1);
  return entries.filter((entry) => typeof entry === "string");
}

/** The param by which LiveView says that the user has not touched a field. @param {string} name */
export const unusedName = (name) => name.replace(/([^[\]]+)(\]?(\[\])?)$/, "_unused_$1$2");
