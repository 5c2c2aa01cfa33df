import { fail } from "./diagnostics.ts";
import type { Span } from "./source-file.ts";

export const DEFAULT_PREFIX = "holo";

/** `admin/UserList` and `admin/user_list` are both `admin-user-list`. Accents are dropped. */
export const kebabCase = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3-$2$4")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "");

export const pageTag = (prefix: string): string => `${prefix}-page`;

const RESERVED = /^(annotation-xml|color-profile|font-face(-\w+)?|missing-glyph|holo-context)$/;

export function checkPrefix(prefix: string): void {
  if (/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(prefix)) return;
  fail(
    "invalid_prefix",
    undefined,
    `"${prefix}" cannot start a tag.`,
    "Use lower-case letters and digits, starting with a letter.",
  );
}

export function checkTag(tag: unknown, prefix: string, span: Span): asserts tag is string {
  if (typeof tag !== "string" || !/^[a-z][a-z\d._]*-[a-z\d._\u00f8-\ufffd-]*$/.test(tag)) {
    const remedy = 'Set tag to a literal in lower case with a hyphen, such as tag: "shop-cart".';
    fail("invalid_tag", span, `${tag ?? "This"} is not a valid name for a custom element.`, remedy);
  }
  if (RESERVED.test(tag) || tag === pageTag(prefix)) {
    fail("invalid_tag", span, `The tag <${tag}> is reserved.`, "Rename the file, or set the tag option.");
  }
}
