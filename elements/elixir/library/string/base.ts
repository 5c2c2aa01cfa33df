import { fromBytes, toBytes } from "../../terms/binaries.ts";
import { badArgument, noClause } from "../../terms/errors.ts";
import { atom, isBinary, type Term, truthy } from "../../terms/types.ts";
import { fetchResult } from "../shared/lookups.ts";
import { optionOf, textOf } from "../shared/string-arguments.ts";

const bytesOf = (binary: Term): number[] =>
  isBinary(binary) ? [...toBytes(binary)] : noClause("Base.encode64/2");

const isPadded = (options: Term): boolean => truthy(optionOf(options, "padding", true));

const demanded = (binary: Term): Term =>
  binary ?? badArgument("incorrect padding, or a character outside the alphabet");

export function Base$encode64$2(binary: Term, options: Term): string {
  const text = btoa(
    bytesOf(binary)
      .map((byte) => String.fromCharCode(byte))
      .join(""),
  );
  return isPadded(options) ? text : text.replaceAll("=", "");
}

export const Base$url_encode64$2 = (binary: Term, options: Term): Term =>
  Base$encode64$2(binary, options).replaceAll("+", "-").replaceAll("/", "_");

/** `undefined` if the text is not Base64. */
function from64(term: Term, options: Term, alphabet: RegExp): Term {
  const given = textOf(term, "Base.decode64!/2");
  const text = optionOf(options, "ignore") === atom("whitespace") ? given.replace(/[ \t\r\n]/g, "") : given;
  const remainder = text.length % 4;
  if (!alphabet.test(text) || remainder === 1 || (remainder && (isPadded(options) || text.endsWith("="))))
    return undefined;
  return fromBytes(
    Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0)),
  );
}

const STANDARD = /^[A-Za-z\d+/]*={0,2}$/;
const URL_SAFE = /^[\w-]*={0,2}$/;

export const Base$decode64$2 = (text: Term, options: Term): Term =>
  fetchResult(from64(text, options, STANDARD));
export const Base$decode64_b$2 = (text: Term, options: Term): Term =>
  demanded(from64(text, options, STANDARD));
export const Base$url_decode64$2 = (text: Term, options: Term): Term =>
  fetchResult(from64(text, options, URL_SAFE));
export const Base$url_decode64_b$2 = (text: Term, options: Term): Term =>
  demanded(from64(text, options, URL_SAFE));

export function Base$encode16$2(binary: Term, options: Term): Term {
  const text = bytesOf(binary)
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
  return optionOf(options, "case") === atom("lower") ? text : text.toUpperCase();
}

function from16(term: Term, options: Term): Term {
  const text = textOf(term, "Base.decode16!/2");
  const letters = optionOf(options, "case");
  const foreign =
    letters === atom("lower") ? /[^\da-f]/ : letters === atom("mixed") ? /[^\da-f]/i : /[^\dA-F]/;
  if (text.length % 2 || foreign.test(text)) return undefined;
  return fromBytes(Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16)));
}

export const Base$decode16$2 = (text: Term, options: Term): Term => fetchResult(from16(text, options));
export const Base$decode16_b$2 = (text: Term, options: Term): Term => demanded(from16(text, options));

export const Base$encode64$1 = (binary: Term): Term => Base$encode64$2(binary, []);
export const Base$url_encode64$1 = (binary: Term): Term => Base$url_encode64$2(binary, []);
export const Base$encode16$1 = (binary: Term): Term => Base$encode16$2(binary, []);
export const Base$decode64$1 = (text: Term): Term => Base$decode64$2(text, []);
export const Base$decode64_b$1 = (text: Term): Term => Base$decode64_b$2(text, []);
export const Base$url_decode64$1 = (text: Term): Term => Base$url_decode64$2(text, []);
export const Base$url_decode64_b$1 = (text: Term): Term => Base$url_decode64_b$2(text, []);
export const Base$decode16$1 = (text: Term): Term => Base$decode16$2(text, []);
export const Base$decode16_b$1 = (text: Term): Term => Base$decode16_b$2(text, []);
