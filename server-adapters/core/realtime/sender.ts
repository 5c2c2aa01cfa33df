import type { Sender } from "../../../bridge/wire/realtime-protocol.ts";
import { invalidRequest } from "../http/refusal.ts";
import { isRecord } from "../http/untrusted-json.ts";
import { isTabSecret } from "./caller.ts";

/** Reads what a command says of its sender. A tab that runs no realtime code says nothing. */
export function readSender(body: Record<string, unknown>): CommandSender {
  const cid = typeof body.cid === "string" ? body.cid : undefined;
  if (body.realtime == null) return { cid };
  const { tab, grants } = isRecord(body.realtime) ? body.realtime : ({} as Record<string, unknown>);
  if (isTabSecret(tab) && Array.isArray(grants) && grants.every((grant) => typeof grant === "string"))
    return { cid, tab, grants };
  throw invalidRequest('"realtime" is an object with the string "tab" and the list "grants".');
}

export type CommandSender = Partial<Sender> & { cid?: string };
