import { quoted } from "../http/refusal.ts";

/** How a handler ended the request. */
export interface Halt {
  status: number;
  location?: string;
}

const isRedirect = (status: number): boolean => status >= 300 && status < 400;

export function withStatus(earlier: Halt | undefined, status: number): Halt {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new RangeError(`putStatus takes an HTTP status from 200 to 599, not ${quoted(status)}.`);
  }
  return { status, location: isRedirect(status) ? earlier?.location : undefined };
}

export function withRedirect(earlier: Halt | undefined, url: string): Halt {
  // A header holds only visible ASCII. What is already percent-encoded stays as it is.
  const location = url.replace(/[^!-~]+/g, encodeURIComponent);
  // The browser navigates to it from a script, where a `javascript:` URL would run.
  if (!location || /^(?!https?:)[a-z][a-z\d+.-]*:/i.test(location)) {
    throw new TypeError(`putRedirect takes a path or an http(s) URL, not ${quoted(url)}.`);
  }
  return { status: earlier && isRedirect(earlier.status) ? earlier.status : 302, location };
}

/** The status for work that a halt kept from being done, which is an error whatever status the handler put. */
export const errorStatusOf = ({ status }: Halt): number => (status < 400 ? 403 : status);
