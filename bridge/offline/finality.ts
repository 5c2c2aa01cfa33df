/** The browser and the server must agree on which answers settle a durable command. */

const TRY_LATER = [408, 429, 502, 503, 504];

/** A page's CSRF token ends with the session that it was made for. */
export const needsLogin = (status: number, code: unknown): boolean =>
  status === 401 || code === "redirected" || code === "invalid_csrf_token";

export const isFinalAnswer = (status: number, code: unknown): boolean =>
  !needsLogin(status, code) && !TRY_LATER.includes(status) && code !== "server_error";
