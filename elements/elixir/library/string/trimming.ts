import { badArgument } from "../../terms/errors.ts";
import type { Term } from "../../terms/types.ts";
import { textOf } from "../shared/string-arguments.ts";

const isSpace = (character: string): boolean => /\p{White_Space}/u.test(character);

export const String$trim_leading$1 = (text: Term): string =>
  textOf(text, "String.trim_leading/1").replace(/^\p{White_Space}+/u, "");

export function String$trim_trailing$1(term: Term): string {
  const text = textOf(term, "String.trim_trailing/1");
  // A pattern that ends in `+$` would take quadratic time.
  let end = text.length;
  while (end && isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

export const String$trim$1 = (text: Term): Term => String$trim_trailing$1(String$trim_leading$1(text));

const texts = (name: string, ...terms: Term[]): string[] => terms.map((term) => textOf(term, name));

export function String$replace_leading$3(subject: Term, match: Term, replacement: Term): Term {
  const [text, old, fresh] = texts("String.replace_leading/3", subject, match, replacement);
  if (!old) return badArgument("cannot use an empty string as the match to replace");
  let count = 0;
  while (text.startsWith(old, count * old.length)) count++;
  return fresh.repeat(count) + text.slice(count * old.length);
}

export function String$replace_trailing$3(subject: Term, match: Term, replacement: Term): Term {
  const [text, old, fresh] = texts("String.replace_trailing/3", subject, match, replacement);
  if (!old) return badArgument("cannot use an empty string as the match to replace");
  let count = 0;
  while (text.endsWith(old, text.length - count * old.length)) count++;
  return text.slice(0, text.length - count * old.length) + fresh.repeat(count);
}

export function String$replace_prefix$3(subject: Term, match: Term, replacement: Term): Term {
  const [text, old, fresh] = texts("String.replace_prefix/3", subject, match, replacement);
  return text.startsWith(old) ? fresh + text.slice(old.length) : text;
}

export function String$replace_suffix$3(subject: Term, match: Term, replacement: Term): Term {
  const [text, old, fresh] = texts("String.replace_suffix/3", subject, match, replacement);
  return text.endsWith(old) ? text.slice(0, text.length - old.length) + fresh : text;
}

export const String$trim_leading$2 = (text: Term, match: Term): Term =>
  String$replace_leading$3(text, match, "");
export const String$trim_trailing$2 = (text: Term, match: Term): Term =>
  String$replace_trailing$3(text, match, "");
export const String$trim$2 = (text: Term, match: Term): Term =>
  String$trim_trailing$2(String$trim_leading$2(text, match), match);
