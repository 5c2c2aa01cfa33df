import type { IncomingMessage } from "node:http";
import type { BodySource } from "../http/exchange.ts";
import { invalidRequest } from "../http/refusal.ts";

const WAKING_EVENTS = ["readable", "end", "close", "error"];

/** Takes bytes from a request only on demand. Meanwhile they wait in the sender's machine, not in ours. */
export function streamSource(message: IncomingMessage): BodySource {
  let wake: (() => void) | undefined;
  let isClosed = false;
  const onEvent = (): void => wake?.();
  for (const event of WAKING_EVENTS) message.on(event, onEvent);
  return {
    async read() {
      while (!isClosed) {
        const piece: Buffer | string | null = message.read();
        if (piece !== null) return typeof piece === "string" ? Buffer.from(piece) : piece;
        if (message.readableEnded) break;
        if (message.destroyed) throw invalidRequest("The request was cut short.");
        await new Promise<void>((resolve) => (wake = resolve));
      }
    },
    close() {
      isClosed = true;
      wake?.();
      for (const event of WAKING_EVENTS) message.off(event, onEvent);
      // The rest flows by unread. Destroying the stream would lose a refusal with it.
      if (!message.readableEnded) message.on("data", () => {}).resume();
    },
  };
}

/** A body that one of the host's parsers has read. */
export function wholeSource(body: Uint8Array | string): BodySource {
  const pieces = [body];
  return { read: async () => pieces.pop(), close() {} };
}
