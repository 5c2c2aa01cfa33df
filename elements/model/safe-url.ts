// A browser ignores leading controls and spaces, and tabs and line breaks anywhere.
const runsCode = (url: string): boolean => /^[\0- ]*(java|vb)script:/i.test(url.replace(/[\t\n\r]/g, ""));

/** Replaces a URL that would run code with one that goes nowhere. An SVG animation's `values` is a list of them. */
export function safeUrl(value: unknown, attribute: string): unknown {
  const urls = attribute === "values" ? `${value}`.split(";") : [`${value}`];
  return urls.some(runsCode) ? "about:invalid" : value;
}
