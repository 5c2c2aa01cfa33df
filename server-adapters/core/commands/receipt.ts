import { isFinal } from "../cluster/reply-store.ts";
import { answerOf } from "../cluster/verdict.ts";
import type { Reply } from "../http/exchange.ts";

/** Names the command that a final reply answers. It copies, because a remembered reply is sent again. */
export const withReceipt = (reply: Reply, id: string): Reply =>
  isFinal(reply)
    ? { ...reply, body: JSON.stringify({ ...(answerOf(reply).body as object), receipt: id }) }
    : reply;
