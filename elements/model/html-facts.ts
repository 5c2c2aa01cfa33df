/** What the compiler and both renderers must agree on about HTML. */

export const VOID_ELEMENTS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ "area base br col embed hr img input link meta source track wbr".split(" "),
);

export const isValidName = (name: string): boolean => /^[a-z_:][\w:.\u00c0-\ufffd-]*$/i.test(name);

const FLAG_ATTRIBUTE =
  /^(allowfullscreen|async|autofocus|autoplay|checked|controls|default|defer|disabled|download|formnovalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|popover|readonly|required|reversed|selected)$/;

/** On whenever it is present, whatever its text. */
export const isFlagAttribute = (name: string): boolean => FLAG_ATTRIBUTE.test(name);

export const isUrlAttribute = (name: string, tag: string): boolean =>
  /^(href|src|action|formaction|xlink:href)$/i.test(name) ||
  (tag === "object" && /^data$/i.test(name)) ||
  // SVG animation can set an href.
  (/^(animate|set)$/.test(tag) && /^(from|to|values)$/i.test(name));

/** Its text is run, or parsed as a document. A custom element may have properties such as `onSelect` or `online`. */
export const isCodeAttribute = (name: string, tag: string): boolean =>
  /^srcdoc$/i.test(name) || (tag.includes("-") ? /^on(?!(ce|e|ly|line)$)[a-z]+$/ : /^on[a-z]+$/i).test(name);

/** False where a custom element may want the value as a property. */
export const isPlainAttribute = (name: string, tag: string): boolean =>
  !tag.includes("-") || /^(class|style|id|slot|cid)$|^aria-|^data-/.test(name);

/** The attributes that decide which values a field can show. */
export const INPUT_LIMITS = ["min", "max", "step", "multiple", "type"];

/** Whether an attribute stands for what a field shows. `type` is an input's, if known. */
export const isFieldState = (tag: string, type: string | undefined, name: string): boolean =>
  tag === "input"
    ? name === "checked" ||
      (name === "value" && !/^(checkbox|radio|hidden|file|submit|reset|button|image)$/.test(type ?? ""))
    : name === "value" && (tag === "textarea" || tag === "select");

export const namespaceOpenedBy = (tag: string): string | undefined =>
  tag === "svg"
    ? "http://www.w3.org/2000/svg"
    : tag === "math"
      ? "http://www.w3.org/1998/Math/MathML"
      : undefined;

/** SVG and MathML elements whose children are HTML again. */
export const holdsHtml = (tag: string, encoding = ""): boolean =>
  /^(foreignObject|desc|mi|mo|mn|ms|mtext)$/.test(tag) || (tag === "annotation-xml" && /html/.test(encoding));
