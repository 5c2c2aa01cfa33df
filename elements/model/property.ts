import { toAttribute } from "./text.ts";

/** A custom element's attribute for a value. Objects and functions have none, and go as properties only. */
export const propertyAttribute = (value: unknown): string | null =>
  value instanceof Object && !(value instanceof URL) ? null : value === true ? "" : toAttribute(value);
