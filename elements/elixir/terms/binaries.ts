import { badArgument } from "./errors.ts";
import { Bytes, type Term } from "./types.ts";

export const toBytes = (binary: Term): Uint8Array =>
  typeof binary === "string"
    ? new TextEncoder().encode(binary)
    : binary instanceof Bytes
      ? binary.bytes
      : badArgument("not a binary");

export function fromBytes(bytes: Uint8Array): string | Bytes {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new Bytes(bytes);
  }
}

/** `<>` */
export const concat = (a: Term, b: Term): Term =>
  typeof a === "string" && typeof b === "string"
    ? a + b
    : fromBytes(new Uint8Array([...toBytes(a), ...toBytes(b)]));
