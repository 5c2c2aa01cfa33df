/** The browser and the server must agree on which answers settle a durable command. */

const TRY_LATER = [408, 429, 502, 503, 504];

export const needsLogin = (status: number, code: unknown): boolean => status === 401 || code === "redirected";

export const isFinalAnswer = (status: number, code: unknown): boolean =>
  !needsLogin(status, code) && !TRY_LATER.includes(status);
