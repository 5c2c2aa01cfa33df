const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

class Markup {
  constructor(source) {
    this.source = source;
  }
}

/** Marks HTML that is already safe, such as a rendered island. */
export const trusted = (source) => new Markup(source);

function toSource(value) {
  if (value instanceof Markup) return value.source;
  if (Array.isArray(value)) return value.map(toSource).join("");
  return String(value ?? "").replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template tag that escapes every value but other markup. */
export const html = (parts, ...values) => trusted(String.raw({ raw: parts }, ...values.map(toSource)));
