/** `<holo-page>`, links, history and `putPage`. */
export { documentAttribute, documentTitle } from "./document-parts.ts";
export { definePageElement } from "./element.ts";
export { installVisits } from "./visit.ts";
