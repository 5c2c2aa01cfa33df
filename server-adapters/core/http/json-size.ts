const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  ...'"\\,:[]{}',
].map((mark) => mark.charCodeAt(0));

/** Rounded up from what V8 takes. An entry is dear when no other object has its key, or the key is a number. */
const CONTAINER_BYTES = 64;
const ITEM_BYTES = 32;
const ENTRY_BYTES = 128;
const NUMBERED_ENTRY_BYTES = 320;

export interface JsonSize {
  /** An upper estimate of the memory that the decoded value takes. `[{},{},…]` takes twenty times its text. */
  bytes: number;
  /** Levels of brackets. */
  depth: number;
}

/** Digits and escapes are the only ways in which a number can start. */
const mayBeNumber = (first: number): boolean => (first >= 0x30 && first <= 0x39) || first === BACKSLASH;

/** Measures JSON without building it. The text need not be valid. */
export function measureJson(json: Uint8Array | string): JsonSize {
  const codeAt = typeof json === "string" ? (at: number) => json.charCodeAt(at) : (at: number) => json[at];
  let bytes = 2 * json.length;
  let depth = 0;
  let open = 0;
  let stringStart = 0;
  for (let at = 0; at < json.length; at++) {
    const code = codeAt(at);
    if (code === QUOTE) {
      stringStart = ++at;
      while (at < json.length && codeAt(at) !== QUOTE) at += codeAt(at) === BACKSLASH ? 2 : 1;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      bytes += CONTAINER_BYTES;
      depth = Math.max(depth, ++open);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) open--;
    else if (code === COMMA) bytes += ITEM_BYTES;
    else if (code === COLON) bytes += mayBeNumber(codeAt(stringStart)) ? NUMBERED_ENTRY_BYTES : ENTRY_BYTES;
  }
  return { bytes, depth };
}
