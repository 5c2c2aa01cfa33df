import { fromBytes, toBytes } from "./binaries.ts";
import { badArgument, raise } from "./errors.ts";
import { atom, integer, isBinary, isInteger, type Term, tuple } from "./types.ts";

/** One part of `<<>>`. `size` is in bytes; a binary without one takes all that is left. */
export interface Segment {
  type: "integer" | "binary" | "utf8";
  size?: number;
  signed?: boolean;
  little?: boolean;
}

function segmentBytes(value: Term, { type, size, little }: Segment): Iterable<number> {
  if (type === "binary") {
    const bytes = toBytes(value);
    return bytes.length < (size ?? 0) ? badArgument() : bytes.subarray(0, size);
  }
  if (!isInteger(value)) return badArgument();
  if (type === "utf8") {
    const isCodePoint = value >= 0 && value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
    return isCodePoint ? toBytes(String.fromCodePoint(Number(value))) : badArgument();
  }
  const bytes = [...Array(size ?? 1).keys()].map((index) =>
    Number(BigInt.asUintN(8, BigInt(value) >> BigInt(8 * index))),
  );
  return little ? bytes : bytes.reverse();
}

export const buildBinary = (parts: [Term, Segment][]): Term =>
  fromBytes(new Uint8Array(parts.flatMap(([value, segment]) => [...segmentBytes(value, segment)])));

/** Reads one segment from the start of a binary. Gives its value and the rest, or `undefined` if it does not match. */
export function takeSegment(
  binary: Term,
  { type, size, signed, little }: Segment,
): [value: Term, rest: Term] | undefined {
  if (type === "binary" && size === undefined) return [binary, ""];
  // Walking a string by its characters is the usual case, and must not encode it again for each.
  if (typeof binary === "string" && (type === "utf8" || (type === "integer" && !size && binary < "\x80"))) {
    const point = binary.codePointAt(0);
    return point === undefined ? undefined : [point, binary.slice(point > 0xffff ? 2 : 1)];
  }
  const bytes = toBytes(binary);
  const length = type === "utf8" ? Math.max(1, Math.clz32(~bytes[0] << 24)) : (size ?? 1);
  if (!(Number.isInteger(length) && length >= 0 && length <= bytes.length)) return undefined;
  const taken = bytes.slice(0, length);
  const rest = fromBytes(bytes.subarray(length));
  if (type === "integer") {
    let value = 0n;
    for (const byte of little ? taken.reverse() : taken) value = (value << 8n) | BigInt(byte);
    return [integer(signed ? BigInt.asIntN(8 * length, value) : value), rest];
  }
  const text = fromBytes(taken);
  if (type === "binary") return [text, rest];
  return typeof text === "string" ? [text.codePointAt(0), rest] : undefined;
}

/** The right side of `<<… <- binary>>`. */
export const generatorSource = (term: Term): Term =>
  isBinary(term) ? term : raise("ErlangError", { original: tuple(atom("bad_generator"), term) });

/** What follows `prefix`, or `undefined` if the term is not a binary that starts with it. */
export function afterPrefix(term: Term, prefix: string): Term {
  if (typeof term === "string") return term.startsWith(prefix) ? term.slice(prefix.length) : undefined;
  const taken =
    (term as { bytes?: unknown } | null)?.bytes instanceof Uint8Array
      ? takeSegment(term, { type: "binary", size: toBytes(prefix).length })
      : undefined;
  return taken?.[0] === prefix ? taken[1] : undefined;
}
