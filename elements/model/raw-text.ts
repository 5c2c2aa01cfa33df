import { toText } from "./text.ts";

const hex = (character: string): string => character.charCodeAt(0).toString(16);

/**
 * For a `<script>`: the exact value inside any JavaScript or JSON string.
 * Outside one a number still works, and anything that could do harm is a syntax error.
 */
export const scriptText = (value: unknown): string =>
  toText(value).replace(/[^\w .,-]/g, (character) => `\\u${hex(character).padStart(4, "0")}`);

/** Functions that compute a value and load nothing, and brackets that only group. */
const HARMLESS_NAME =
  /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|calc|min|max|minmax|clamp|repeat|var|cubic-bezier|(translate|rotate|scale|skew)[xyz]?|(linear|radial|conic)-gradient)?$/i;

/** Far more than any real value has, and few enough for a browser's parser. */
const DEEPEST_CALL = 100;

function hasOnlyHarmlessCalls(text: string): boolean {
  let depth = 0;
  // A word matches whether or not a bracket follows, so that nothing is read twice.
  for (const [token] of text.matchAll(/[\w-]+\(?|[()]/g)) {
    if (token === ")" && --depth < 0) return false;
    if (token.endsWith("(") && (++depth > DEEPEST_CALL || !HARMLESS_NAME.test(token.slice(0, -1))))
      return false;
  }
  return depth === 0;
}

/** For a `<style>`: a length, colour or keyword as it is, and nothing that could end the value or load a file. */
export function styleText(value: unknown): string {
  const text = toText(value);
  const keepsOperators = hasOnlyHarmlessCalls(text) && !/\/\*|\*\/|^[*/]|[*/]$/.test(text);
  const special = keepsOperators ? /[^\w #%.,+()*/\u0080-\uffff-]/g : /[^\w #%.,+\u0080-\uffff-]/g;
  const escaped = text.replace(special, (character) => `\\${hex(character)} `);
  // Straight after another value, which may be "url", a bracket would make a call of it.
  return escaped[0] === "(" ? ` ${escaped}` : escaped;
}
