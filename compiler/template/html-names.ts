import { foreignContent, type Token } from "parse5";

/** Their content is never markup. */
export const TEXT_ONLY_ELEMENTS = new Set(["script", "style", "textarea", "title"]);

/** Entities mean nothing in their content. */
export const RAW_TEXT_ELEMENTS = new Set(["script", "style"]);

const NAMESPACES = new Map([
  ["svg", "http://www.w3.org/2000/svg"],
  ["math", "http://www.w3.org/1998/Math/MathML"],
]);

export const namespaceOpenedBy = (tag: string): string | undefined => NAMESPACES.get(tag);

/** SVG and MathML elements whose children are HTML again. */
export const holdsHtml = (tag: string, encoding?: string): boolean =>
  /^(foreignObject|desc|mi|mo|mn|ms|mtext)$/.test(tag) ||
  (tag === "annotation-xml" && /html/.test(encoding ?? ""));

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
