import type { Locals } from "../../elements/model/server-types.ts";

/**
 * A request, as the core reads it. Node's Fetch classes cost more than a whole command does,
 * so adapters give this instead, and a `Request` is made only for a handler that asks for one.
 */
export interface Incoming {
  readonly method: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  scheme(): string;
  host(): string;
  /** Rejects with a `Refusal` once the body passes `limit` bytes. */
  body(limit: number): Promise<Uint8Array | string>;
  request(): Request;
  locals(): Locals | Promise<Locals>;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  /** `Set-Cookie` values, which are added to the host's. */
  cookies?: string[];
  body?: Uint8Array | string;
}

export const jsonReply = (status: number, body: string): Reply => ({
  status,
  headers: {
    "content-type": "application/json; charset=utf-8",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  },
  body,
});

export const errorReply = (status: number, code: string, message: string): Reply =>
  jsonReply(status, JSON.stringify({ error: { code, message } }));

export function methodNotAllowed(allowed: string): Reply {
  const reply = errorReply(405, "method_not_allowed", `This URL takes only ${allowed}.`);
  reply.headers.allow = allowed;
  return reply;
}
