import { concat } from "./binaries.ts";
import { badArgument, noImplementation } from "./errors.ts";
import { exported } from "./functions.ts";
import { isList, items } from "./lists.ts";
import { atomName, Bytes, type Fields, isAtom, isFloat, isNumber, structName, type Term } from "./types.ts";

/** The shortest text that reads back as the float, as `Float.to_string` gives it. */
export function floatToString(value: number): string {
  const [mantissa, exponent] = value.toExponential().split("e");
  const withPoint = (text: string): string => (text.includes(".") ? text : `${text}.0`);
  const scientific = `${withPoint(mantissa)}e${+exponent}`;
  const plain = Object.is(value, -0) ? "-0.0" : withPoint(`${value}`);
  return Math.abs(value) >= 2 ** 53 ||
    plain.includes("e") ||
    scientific.length < plain.length - +Object.is(value, -0)
    ? scientific
    : plain;
}

const chardata = (item: Term): string =>
  typeof item === "string"
    ? item
    : isList(item)
      ? items(item).map(chardata).join("")
      : Number.isInteger(item)
        ? String.fromCodePoint(item as number)
        : badArgument("cannot convert the given list to a string");

/** `to_string` */
export const binaryOf = (term: Term): Term => (term instanceof Bytes ? term : stringOf(term));

/** A string with interpolations. */
export const interpolated = (...parts: Term[]): Term => parts.map(binaryOf).reduce(concat);

/** `to_string`, as text. Bytes that are not UTF-8 become replacement characters. */
export function stringOf(term: Term): string {
  if (typeof term === "string") return term;
  if (term == null) return "";
  if (isNumber(term)) return isFloat(term) ? floatToString(+term) : `${term}`;
  if (isAtom(term)) return atomName(term);
  if (isList(term)) return chardata(term);
  if (term instanceof Bytes) return new TextDecoder().decode(term.bytes);
  const module = structName(term);
  if (module === "Elixir.Date") {
    const { year, month, day } = term as Fields as Record<string, number>;
    const pad = (part: number, width: number): string => `${Math.abs(part)}`.padStart(width, "0");
    return `${year < 0 ? "-" : ""}${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
  }
  const implementation = exported.get(`Elixir.String.Chars.${module?.slice(7)}.to_string/1`);
  return implementation ? (implementation(term) as string) : noImplementation("String.Chars", term);
}
