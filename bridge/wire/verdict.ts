/** The browser and the server must agree on which answers end a durable command. */

import type { CommandReply, Values } from "./protocol.ts";

/**
 * "settled": the command's own handler has answered. "refused": something in front of it has.
 * The other two say that any command would have fared the same.
 */
export type Verdict = "settled" | "refused" | "needs_login" | "try_later";

export interface Answer {
  /** 0 if no server was reached. */
  status: number;
  /** The parsed JSON, if it was that. */
  body?: unknown;
}

/** What a version 2 backend is asked to prove. */
export interface Expectation {
  id: string;
  /** The backend has said that it gives receipts. */
  receipt: boolean;
}

const TRY_LATER = [0, 408, 429, 502, 503, 504];
const REPLY_KEYS = ["actions", "state", "page", "subscriptions", "owner"];
const HANDLER_CODES = ["already_ran", "command_failed", "halted", "invalid_params"];

/** The protocol's refusals that come before any handler. A deploy or a setting may lift each of them. */
const EARLY_CODES =
  `body_too_large cross_site forbidden_key host_command invalid_request malformed_json malformed_multipart
method_not_allowed not_found not_handled stale_build too_deep too_many_files unknown_atom unknown_command unknown_component
unsupported_media_type unsupported_protocol upload_consumed upload_too_large`.split(/\s/);

const isRecord = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function errorCodeIn(body: unknown): string | undefined {
  const code = isRecord(body) && isRecord(body.error) ? body.error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

export function ownerIn(body: unknown): string | undefined {
  const owner = isRecord(body) ? body.owner : undefined;
  return typeof owner === "string" ? owner : undefined;
}

/** A page's CSRF token ends with the session that it was made for. */
export const needsLogin = (status: number, code?: string): boolean =>
  status === 401 || code === "redirected" || code === "invalid_csrf_token";

function fitsReply({ actions, state, page, error }: Values): boolean {
  const list = (actions ?? []) as NonNullable<CommandReply["actions"]>;
  const areActions = Array.isArray(list) && list.every((action) => typeof action?.name === "string");
  return !error && areActions && isRecord(state ?? {}) && typeof (page ?? "") === "string";
}

/** Version 1 has no receipt and allows any extra key, so only the shape can tell its success from a host's own JSON. */
function looksLikeSuccess(body: Values, expectsReceipt: boolean): boolean {
  if (!fitsReply(body)) return false;
  const isAllOurs = Object.keys(body).every((key) => REPLY_KEYS.includes(key));
  // While a deploy rolls, a version 1 process of ours may still answer.
  if (expectsReceipt)
    return isAllOurs && (ownerIn(body) !== undefined || (body.actions as unknown[])?.length > 0);
  const flag = body.success ?? body.ok;
  return isAllOurs || flag === true || (flag !== false && Boolean(body.actions ?? body.state));
}

export function judge({ status, body }: Answer, expected: Expectation): Verdict {
  const code = errorCodeIn(body);
  if (needsLogin(status, code)) return "needs_login";
  if (TRY_LATER.includes(status) || code === "server_error") return "try_later";
  if (status >= 500 && code === undefined) return "try_later";
  if (!isRecord(body)) return "refused";
  if (typeof body.receipt === "string" && (expected.receipt || body.receipt === expected.id))
    return body.receipt === expected.id ? "settled" : "refused";
  if (status < 300) return looksLikeSuccess(body, expected.receipt) ? "settled" : "refused";
  if (code === undefined || EARLY_CODES.includes(code)) return "refused";
  // A version 1 handler may have codes of its own.
  return HANDLER_CODES.includes(code) || !expected.receipt ? "settled" : "refused";
}
