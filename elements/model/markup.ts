import { toAttribute, toList, toText } from "./text.ts";

// A parser would turn a raw carriage return into a line feed.
const SPECIAL = /[&<>"'\r]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\r": "&#13;",
};

/** Safe as element content and inside a quoted attribute. */
export function escapeHtml(value: unknown): string {
  if (typeof value === "number") return `${value}`;
  const text = toText(value);
  if (text === "" || !SPECIAL.test(text)) return text;
  // Faster than `replace` with a function.
  let html = "";
  let start = 0;
  EVERY_SPECIAL.lastIndex = 0;
  while (EVERY_SPECIAL.test(text)) {
    const at = EVERY_SPECIAL.lastIndex - 1;
    html += text.slice(start, at) + ENTITIES[text[at]];
    start = at + 1;
  }
  return html + text.slice(start);
}

export const attributeOpening = (name: string): string => ` ${name}="`;

/** `attributeMarkup` for compiled templates, which have the opening ready. */
export function finishAttribute(opening: string, value: unknown): string {
  const text = toAttribute(value);
  return text === null ? "" : `${opening}${escapeHtml(text)}"`;
}

/** ` name="value"`, or nothing where the attribute is left out. */
export const attributeMarkup = (name: string, value: unknown): string =>
  finishAttribute(attributeOpening(name), value);

/** A parser drops a line feed that directly follows `<pre>` or `<textarea>`. */
export const keepLeadingNewline = (html: string): string => (html[0] === "\n" ? `\n${html}` : html);

export function rowsMarkup<Item>(items: Iterable<Item> | undefined, row: (item: Item) => string): string {
  let html = "";
  for (const item of toList(items)) html += row(item);
  return html;
}
