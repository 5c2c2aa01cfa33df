import { stringifySetCookie } from "cookie";
import type { CookieOptions, CookieScope } from "../../../elements/model/server-types.ts";
import { quoted } from "../http/refusal.ts";

const SIZE_LIMIT = 4096;
const ATTRIBUTE_LIMIT = 1024;

// Browsers match these in any case.
const SECURE_PREFIX = /^__(secure|host|http)-/i;
const HOST_PREFIX = /^__host-/i;
const HTTP_PREFIX = /^__(host-)?http-/i;

export const bareDomain = (domain: string): string => domain.replace(/^\./, "").toLowerCase();

/** What makes browsers drop this cookie unless it is `Secure`, if anything does. */
export function reasonForSecure(name: string, { sameSite, partitioned }: CookieOptions): string | undefined {
  if (SECURE_PREFIX.test(name)) return "the prefix of its name";
  if (partitioned) return "partitioned";
  if (String(sameSite).toLowerCase() === "none") return 'sameSite: "none"';
}

/** Why no browser would keep the cookie as it is given, and the remedy. */
function faultOf(name: string, options: CookieOptions): string | undefined {
  const { domain, httpOnly, maxAge, path, secure } = options;
  const reason = reasonForSecure(name, options);
  if (reason && secure === false) return `${reason} needs Secure. Leave out secure: false`;
  if (HTTP_PREFIX.test(name) && httpOnly === false)
    return "the prefix of its name needs HttpOnly. Leave out httpOnly: false";
  if (HOST_PREFIX.test(name) && (domain || (path ?? "/") !== "/"))
    return "a __Host- cookie has no domain, and the path /. Leave both out, or use the prefix __Secure-";
  if (path && !path.startsWith("/")) return `its path is ${quoted(path)}. Start it with a slash`;
  if (Math.max(path?.length ?? 0, domain?.length ?? 0) > ATTRIBUTE_LIMIT)
    return `its path or domain is over ${ATTRIBUTE_LIMIT} bytes. Shorten it`;
  if (maxAge !== undefined && !Number.isSafeInteger(maxAge))
    return `its maxAge is ${quoted(maxAge)}. Give a whole number of seconds`;
}

export const cookieError = (name: string, fault: string): TypeError =>
  new TypeError(`Browsers would not accept the cookie ${name} as it is given: ${fault}.`);

/** A `Set-Cookie` value that is `Secure` wherever it has to be. Throws if no browser would accept it. */
export function setCookieLine(name: string, text: string, options: CookieOptions): string {
  const fault = faultOf(name, options);
  if (fault) throw cookieError(name, fault);
  const { domain, httpOnly = true, maxAge, partitioned, path = "/", sameSite = "lax" } = options;
  const secure = options.secure || reasonForSecure(name, options) !== undefined;
  const line = stringifySetCookie(name, text, {
    domain,
    httpOnly,
    maxAge,
    partitioned,
    path,
    sameSite,
    secure,
  });
  if (line.length > SIZE_LIMIT) {
    throw new RangeError(
      `The cookie ${name} would be ${line.length} bytes, and browsers drop those over ${SIZE_LIMIT}. Store an id in it, and the data on the server.`,
    );
  }
  return line;
}

/** A browser keeps one cookie for each name and scope. */
export const cookieIdentity = (
  name: string,
  { domain = "", path = "/", partitioned }: CookieScope = {},
): string => `${name};${bareDomain(domain)};${path};${Boolean(partitioned)}`;
