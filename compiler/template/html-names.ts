import { foreignContent, type Token } from "parse5";

/** Their content is never markup. */
export const TEXT_ONLY_ELEMENTS = new Set(["script", "style", "textarea", "title"]);

/** Entities mean nothing in their content. */
export const RAW_TEXT_ELEMENTS = new Set(["script", "style"]);

/** Names as the HTML parser spells them: lower case, but for those of SVG and MathML. */
export function canonicalTag(name: string): string {
  const lower = name.toLowerCase();
  return foreignContent.SVG_TAG_NAMES_ADJUSTMENT_MAP.get(lower) ?? lower;
}

export function canonicalAttribute(name: string): string {
  const token = { attrs: [{ name: name.toLowerCase(), value: "" }] } as Token.TagToken;
  foreignContent.adjustTokenSVGAttrs(token);
  foreignContent.adjustTokenMathMLAttrs(token);
  return token.attrs[0].name;
}
