import { toText } from "./text.ts";

const hex = (character: string): string => character.charCodeAt(0).toString(16);

/**
 * For a `<script>`: the exact value inside any JavaScript or JSON string.
 * Outside one a number still works, and anything that could do harm is a syntax error.
 */
export const scriptText = (value: unknown): string =>
  toText(value).replace(/[^\w .,-]/g, (character) => `\\u${hex(character).padStart(4, "0")}`);

/** Functions that compute a value and load nothing. */
const HARMLESS_CALL =
  /(^|[^\w-])(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|calc|min|max|minmax|clamp|repeat|var|cubic-bezier|(translate|rotate|scale|skew)[xyz]?|(linear|radial|conic)-gradient)?\([^()]*\)/gi;

function hasOnlyHarmlessCalls(text: string): boolean {
  const rest = text.replace(HARMLESS_CALL, "$1x");
  return rest === text ? !/[()]/.test(text) : hasOnlyHarmlessCalls(rest);
}

/** For a `<style>`: a length, colour or keyword as it is, and nothing that could end the value or load a file. */
export function styleText(value: unknown): string {
  const text = toText(value);
  const keepsOperators = hasOnlyHarmlessCalls(text) && !/\/\*|\*\/|^[*/]|[*/]$/.test(text);
  const special = keepsOperators ? /[^\w #%.,+()*/\u0080-\uffff-]/g : /[^\w #%.,+\u0080-\uffff-]/g;
  return text.replace(special, (character) => `\\${hex(character)} `);
}
