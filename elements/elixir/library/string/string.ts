import { badArgument, noClause, raise } from "../../terms/errors.ts";
import { atom, Bytes, float, isAtom, isBinary, isInteger, type Term, tuple } from "../../terms/types.ts";
import { Kernel$to_charlist$1 } from "../kernel/kernel.ts";
import { binaryText, textOf } from "../shared/string-arguments.ts";
import { graphemesOf } from "./graphemes.ts";

export const String$codepoints$1 = (text: Term): string[] => [...textOf(text, "String.codepoints/1")];

export function String$next_codepoint$1(text: Term): Term {
  const [first] = textOf(text, "String.next_codepoint/1");
  return first ? tuple(first, (text as string).slice(first.length)) : null;
}

export const String$to_charlist$1 = (text: Term): Term =>
  isBinary(text) ? Kernel$to_charlist$1(text) : noClause("String.to_charlist/1");

export const String$to_atom$1 = (text: Term): Term =>
  [...binaryText(text)].length > 255
    ? raise("SystemLimitError", { message: "a system limit has been reached" })
    : atom(text as string);

/** Any name is taken: a key of a plain object exists as an atom without ever having been interned. */
export const String$to_existing_atom$1 = (text: Term): Term => String$to_atom$1(text);

export const String$valid_q$1 = (text: Term): Term => typeof text === "string";

export const String$printable_q$1 = (text: Term): Term =>
  !(text instanceof Bytes) &&
  // biome-ignore lint/suspicious/noControlCharactersInRegex: those that have an escape are printable
  !/[^ -\x7f\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}\x07-\r\x1b]/u.test(
    textOf(text, "String.printable?/1"),
  );

export const String$duplicate$2 = (text: Term, times: Term): Term =>
  isInteger(times) && times >= 0 ? binaryText(text).repeat(Number(times)) : badArgument();

export function String$normalize$2(text: Term, form: Term): Term {
  if (!isAtom(form) || !/^nfk?[cd]$/.test(`${form}`)) return noClause("String.normalize/2");
  return textOf(text, "String.normalize/2").normalize(`${form}`.toUpperCase());
}

export const String$equivalent_q$2 = (a: Term, b: Term): Term =>
  String$normalize$2(a, atom("nfd")) === String$normalize$2(b, atom("nfd"));

export const String$upcase$1 = (text: Term): string => textOf(text, "String.upcase/2").toUpperCase();

/** Unlike JavaScript, Elixir has a final sigma only in the `:greek` mode. */
export const String$downcase$1 = (text: Term): string =>
  textOf(text, "String.downcase/2").replaceAll("Σ", "σ").toLowerCase();

function modeOf(mode: Term): string {
  const name = isAtom(mode) ? `${mode}` : "";
  return ["default", "ascii", "greek", "turkic"].includes(name) ? name : noClause("String.upcase/2");
}

export function String$upcase$2(term: Term, mode: Term): string {
  const text = textOf(term, "String.upcase/2");
  if (modeOf(mode) === "ascii") return text.replace(/[a-z]+/g, String$upcase$1);
  return modeOf(mode) === "turkic" ? text.toLocaleUpperCase("tr") : text.toUpperCase();
}

export function String$downcase$2(term: Term, mode: Term): string {
  const text = textOf(term, "String.downcase/2");
  if (modeOf(mode) === "ascii") return text.replace(/[A-Z]+/g, String$downcase$1);
  if (modeOf(mode) === "turkic") return text.replaceAll("Σ", "σ").toLocaleLowerCase("tr");
  return modeOf(mode) === "greek" ? text.toLowerCase() : String$downcase$1(text);
}

export function String$capitalize$2(term: Term, mode: Term): Term {
  const text = textOf(term, "String.capitalize/2");
  const [first = ""] = text;
  // Title case: of a ligature only the first letter is capital, and a digraph has a form of its own.
  const [capital = "", ...others] = String$upcase$2(first, mode);
  const digraph = ["Ǆǅǆ", "Ǉǈǉ", "Ǌǋǌ", "Ǳǲǳ"].find(
    (forms) => forms[0] === capital && modeOf(mode) !== "ascii",
  );
  return (
    (digraph?.[1] ?? capital) +
    others.join("").toLowerCase() +
    String$downcase$2(text.slice(first.length), mode)
  );
}

export const String$capitalize$1 = (text: Term): Term => String$capitalize$2(text, atom("default"));

export function String$jaro_distance$2(left: Term, right: Term): Term {
  const [a, b] = [left, right].map((text) => graphemesOf(textOf(text, "String.jaro_distance/2")));
  if (left === right) return float(1);
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  const reach = (long.length >> 1) - 1;
  const taken = new Set<number>();
  let transposed = 0;
  let previous = -1;
  short.forEach((grapheme, index) => {
    for (let other = Math.max(0, index - reach); other <= index + reach; other++) {
      if (long[other] !== grapheme || taken.has(other)) continue;
      taken.add(other);
      if (other < previous) transposed++;
      previous = other;
      break;
    }
  });
  const common = taken.size;
  return float(common && (common / a.length + common / b.length + (common - transposed) / common) / 3);
}
