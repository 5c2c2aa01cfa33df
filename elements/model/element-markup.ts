import type { RenderScope, ServerDefinition, SlotRenderer } from "./app.ts";
import { type DynamicEntry, dynamicAttributes, dynamicProps, isElementName } from "./dynamic-tag.ts";
import { isPlainAttribute, VOID_ELEMENTS } from "./html-facts.ts";
import { attributeMarkup, escapeHtml, keepLeadingNewline } from "./markup.ts";
import { propertyAttribute } from "./property.ts";
import type { AttributeEntry } from "./spread.ts";
import { toAttribute } from "./text.ts";

export const propertyMarkup = (name: string, value: unknown): string =>
  attributeMarkup(name, propertyAttribute(value));

/** The options are the renderer's own markup, in which every value is escaped, so a pattern reads them exactly. */
function selectOptions(options: string, value: unknown): string {
  const chosen = new Set([value].flat().map((item) => escapeHtml(toAttribute(item))));
  return options.replace(
    /<option((?: [^\s=>]+="[^"]*")*)>([^<]*)/g,
    (_, attributes: string, text: string) => {
      const own = / value="([^"]*)"/.exec(attributes)?.[1] ?? text.replace(/[ \t\n]+/g, " ").trim();
      return `<option${attributes.replace(/ selected="[^"]*"/, "")}${chosen.has(own) ? ' selected=""' : ""}>${text}`;
    },
  );
}

/** An element whose attributes are only known at render time, or whose value is not an attribute. */
export function elementMarkup(tag: string, entries: AttributeEntry[], content: string): string {
  const attributes = new Map(entries);
  let inner = content;
  if ((tag === "textarea" || tag === "select") && attributes.has("value")) {
    const value = attributes.get("value");
    attributes.delete("value");
    inner =
      tag === "select" ? selectOptions(content, value) : keepLeadingNewline(escapeHtml(toAttribute(value)));
  }
  let opening = `<${tag}`;
  for (const [name, value] of attributes) {
    opening += isPlainAttribute(name, tag) ? attributeMarkup(name, value) : propertyMarkup(name, value);
  }
  return VOID_ELEMENTS.has(tag) ? `${opening}>` : `${opening}>${inner}</${tag}>`;
}

export function dynamicMarkup(
  scope: RenderScope,
  tag: unknown,
  entries: DynamicEntry[],
  slot?: SlotRenderer,
): string {
  if (!isElementName(tag)) return scope.child(tag as ServerDefinition, dynamicProps(entries), slot);
  const content = VOID_ELEMENTS.has(tag) ? "" : (slot?.(scope) ?? "");
  const kept = tag === "pre" || tag === "textarea" ? keepLeadingNewline(content) : content;
  return elementMarkup(tag, dynamicAttributes(tag, entries), kept);
}
