import type { Reply } from "../exchange.ts";
import { isFinal } from "./reply-store.ts";
import { answerOf } from "./verdict.ts";

/** Names the command that a final reply answers. It copies, because a remembered reply is sent again. */
export const withReceipt = (reply: Reply, id: string): Reply =>
  isFinal(reply)
    ? { ...reply, body: JSON.stringify({ ...(answerOf(reply).body as object), receipt: id }) }
    : reply;
