import type { Incoming } from "../http/exchange.ts";

/** These headers need no trusted proxy: forging them only makes one's own cookies stricter. */
export const isHttps = (incoming: Incoming): boolean =>
  incoming.scheme() === "https" ||
  /^https\b/i.test(incoming.header("x-forwarded-proto") ?? "") ||
  /^https:/.test(incoming.header("origin") ?? "");

/** Safari, and every browser on iOS. Chromium names WebKit too, but also itself. */
const isWebKit = (agent = ""): boolean => agent.includes("AppleWebKit/") && !agent.includes("Chrome/");

/** Whether a browser would store a `Secure` cookie from this request's response. WebKit makes no exception for localhost. */
export const takesSecureCookies = (incoming: Incoming): boolean =>
  isHttps(incoming) ||
  (/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(incoming.host()) &&
    !isWebKit(incoming.header("user-agent")));
