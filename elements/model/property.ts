import { toAttribute } from "./text.ts";

/** A custom element's attribute for a value. Functions and objects, but for a URL, have none, and go as properties only. */
export const propertyAttribute = (value: unknown): string | null =>
  value instanceof Object && !("searchParams" in value) ? null : value === true ? "" : toAttribute(value);
