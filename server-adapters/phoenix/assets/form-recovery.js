const STAND_IN = "data-holo-recovery";

/**
 * What the island adds to its form. Other fields may share its name, and a `value` prop hides its value.
 * @param {Element} island
 * @param {HTMLFormElement} form
 * @param {string} name
 */
function ownEntries(island, form, name) {
  if (island.hasAttribute("disabled")) return [];
  const entries = new FormData(form).getAll(name);
  island.setAttribute("disabled", "");
  const others = new FormData(form).getAll(name);
  island.removeAttribute("disabled");
  for (const other of others) if (entries.includes(other)) entries.splice(entries.indexOf(other), 1);
  return entries.filter((entry) => typeof entry === "string");
}

/**
 * LiveView recovers a form from a clone of it, in which no island runs. Hidden inputs hold the field's value.
 * @param {HTMLElement & { form?: unknown }} island
 * @returns {() => void} Takes them away again.
 */
export function offerFieldForRecovery(island) {
  const offer = new AbortController();
  const { signal } = offer;
  const clear = () => {
    for (const input of island.querySelectorAll(`:scope > [${STAND_IN}]`)) input.remove();
  };
  const write = () => {
    clear();
    const { form } = island;
    const name = island.getAttribute("name");
    if (signal.aborted || !name || !(form instanceof HTMLFormElement)) return;
    const inputs = ownEntries(island, form, name).map((value) => {
      const input = Object.assign(document.createElement("input"), { type: "hidden", name, value });
      input.setAttribute(STAND_IN, "");
      return input;
    });
    island.prepend(...inputs);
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
