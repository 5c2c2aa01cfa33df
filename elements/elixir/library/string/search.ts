import { badArgument } from "../../terms/errors.ts";
import { isList, items } from "../../terms/lists.ts";
import { type Term, truthy } from "../../terms/types.ts";
import { IO$iodata_to_binary$1 } from "../kernel/iodata.ts";
import { binaryText, optionOf, partsOf, textOf } from "../shared/string-arguments.ts";
import { graphemesOf } from "./graphemes.ts";
import { Regex$match_q$2, Regex$regex_q$1, Regex$replace$4, Regex$split$3 } from "./regex.ts";

const alternatives = (pattern: Term): Term[] => (isList(pattern) ? items(pattern) : [pattern]);

export function String$contains_q$2(term: Term, pattern: Term): Term {
  const text = textOf(term, "String.contains?/2");
  return alternatives(pattern).some((part) => text.includes(binaryText(part)));
}

export function String$starts_with_q$2(term: Term, prefix: Term): Term {
  const text = textOf(term, "String.starts_with?/2");
  return alternatives(prefix).some((part) => text.startsWith(binaryText(part)));
}

export function String$ends_with_q$2(term: Term, suffix: Term): Term {
  const text = textOf(term, "String.ends_with?/2");
  return alternatives(suffix).some((part) => text.endsWith(textOf(part, "String.ends_with?/2")));
}

/** Finds any of a pattern's strings. Of those that start at one place, the longest wins. */
function finder(pattern: Term, flags: string): RegExp {
  const parts = alternatives(pattern).map((part) => binaryText(part) || badArgument("an empty pattern"));
  parts.sort((a, b) => b.length - a.length);
  return new RegExp(
    parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|") || "[]",
    flags,
  );
}

/** Splits at whitespace, but not at the kinds that forbid a break. */
export const String$split$1 = (text: Term): Term =>
  binaryText(text).match(/[\P{White_Space}\xa0\u2007\u202f]+/gu) ?? [];

export function String$split$3(term: Term, pattern: Term, options: Term): Term {
  const text = textOf(term, "String.split/3");
  if (Regex$regex_q$1(pattern)) return Regex$split$3(pattern, text, options);
  const most = partsOf(options);
  const trims = truthy(optionOf(options, "trim"));
  const parts: string[] = [];
  let start = 0;
  const cut = (end: number, length: number): void => {
    if (parts.length + 1 >= most) return;
    if (end > start || !trims) parts.push(text.slice(start, end));
    start = end + length;
  };
  if (pattern === "") for (const grapheme of ["", ...graphemesOf(text)]) cut(start + grapheme.length, 0);
  else for (const match of text.matchAll(finder(pattern, "g"))) cut(match.index, match[0].length);
  if (start < text.length || !trims) parts.push(text.slice(start));
  return parts;
}

export const String$split$2 = (text: Term, pattern: Term): Term => String$split$3(text, pattern, []);

export function String$replace$4(term: Term, pattern: Term, replacement: Term, options: Term): Term {
  const text = textOf(term, "String.replace/4");
  if (typeof replacement !== "function" || replacement.length !== 1) textOf(replacement, "String.replace/4");
  if (Regex$regex_q$1(pattern)) return Regex$replace$4(pattern, text, replacement, options);
  const isGlobal = truthy(optionOf(options, "global", true));
  const substitute = (match: string): string => {
    const result = typeof replacement === "function" ? replacement(match) : replacement;
    return typeof result === "string" ? result : binaryText(IO$iodata_to_binary$1(result));
  };
  if (pattern !== "") return text.replace(finder(pattern, isGlobal ? "g" : ""), substitute);
  return isGlobal
    ? ["", ...graphemesOf(text)].map((part) => part + substitute("")).join("")
    : substitute("") + text;
}

export const String$replace$3 = (text: Term, pattern: Term, replacement: Term): Term =>
  String$replace$4(text, pattern, replacement, []);

export const String$match_q$2 = (text: Term, regex: Term): Term => Regex$match_q$2(regex, text);
