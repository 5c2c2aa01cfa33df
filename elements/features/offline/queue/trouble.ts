import type { Failure } from "../../../../bridge/wire/protocol.ts";
import type { Trouble } from "./types.ts";

/** A command is overdue once it has failed for this long, and this often. */
const PATIENCE_MS = 60_000;
const PATIENCE_ATTEMPTS = 5;

export const OWNER_UNKNOWN: Failure = {
  code: "owner_unknown",
  message:
    'The backend has no "owner" route. Say who is signed in with <meta name="holo-owner" content="…">.',
};

export const UNKNOWN_ISSUER: Failure = {
  code: "issuer_unknown",
  message: "It is not known who was signed in when this was issued. Claim it or discard it.",
};

export const SIGNED_OUT: Failure = {
  code: "issued_signed_out",
  message: "Nobody was signed in when this was issued. Claim it or discard it.",
};

export const worsen = (last: Trouble | undefined, { code, message }: Failure, now: number): Trouble => ({
  code,
  message,
  since: Math.min(last?.since ?? now, now),
  attempts: (last?.attempts ?? 0) + 1,
});

export const isOverdue = ({ since, attempts }: Trouble, now: number): boolean =>
  attempts >= PATIENCE_ATTEMPTS && now - since >= PATIENCE_MS;
