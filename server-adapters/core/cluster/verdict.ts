import { type Answer, judge, type Verdict } from "../../../bridge/wire/verdict.ts";
import type { Reply } from "../http/exchange.ts";

export function answerOf({ status, body }: Reply): Answer {
  try {
    return { status, body: JSON.parse(typeof body === "string" ? body : new TextDecoder().decode(body)) };
  } catch {
    return { status };
  }
}

/** `givesReceipts` is what the backend that made the reply says of itself. */
export const verdictOf = (reply: Reply, id = "", givesReceipts = false): Verdict =>
  judge(answerOf(reply), { id, receipt: givesReceipts });
