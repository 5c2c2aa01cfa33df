import { stringifySetCookie } from "cookie";
import { encode } from "../../../bridge/encode.ts";
import type { CookieOptions } from "../../../elements/model/server-types.ts";
import { decodeUntrusted } from "../untrusted-json.ts";

/** Marks a value that is not a plain string, and the version of its format. */
const STRUCTURED_PREFIX = "holo1:";
const SIZE_LIMIT = 4096;

/** Strings are stored as they are, so that the host and its scripts can read them. */
export const toCookieText = (name: string, value: unknown): string =>
  typeof value === "string" && !value.startsWith(STRUCTURED_PREFIX)
    ? value
    : STRUCTURED_PREFIX + encode(value, `cookie ${name}`);

export function fromCookieText(text: string): unknown {
  if (!text.startsWith(STRUCTURED_PREFIX)) return text;
  try {
    return decodeUntrusted(text.slice(STRUCTURED_PREFIX.length));
  } catch {
    // A damaged cookie must not fail every request that its owner makes.
    return undefined;
  }
}

export function setCookieLine(name: string, text: string, options: CookieOptions): string {
  const { domain, httpOnly = true, maxAge, path = "/", sameSite = "lax", secure } = options;
  const line = stringifySetCookie(name, text, { domain, httpOnly, maxAge, path, sameSite, secure });
  if (line.length > SIZE_LIMIT) {
    throw new RangeError(
      `The cookie ${name} would be ${line.length} bytes, and browsers drop those over ${SIZE_LIMIT}. Store an id in it, and the data on the server.`,
    );
  }
  return line;
}

/** A browser keeps one cookie for each name, domain and path. */
export const cookieIdentity = (name: string, { domain = "", path = "/" }: CookieOptions = {}): string =>
  `${name};${domain};${path}`;
