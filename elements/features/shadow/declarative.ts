/** Only the document's parser attaches a declarative shadow root. `innerHTML` and most swaps leave its template. */
export const inertTemplate = (element: Element): HTMLTemplateElement | null =>
  element.querySelector(":scope > template[shadowrootmode]");

/** Clonable, as the server's is, so that a copy has something to show. */
export const openRoot = (element: Element): ShadowRoot =>
  element.shadowRoot ?? element.attachShadow({ mode: "open", clonable: true });

/** The server's styles. */
export const serverStyle = (root: ShadowRoot): HTMLStyleElement | null =>
  root.querySelector("style[data-holo]");
