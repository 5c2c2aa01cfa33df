import type { IncomingMessage } from "node:http";
import { ByteBuffer } from "../core/http/byte-buffer.ts";
import type { BodySource } from "../core/http/exchange.ts";

/** Reads a body, or a part of it, and puts it back for whoever reads next. That must wait for a later tick. */
export function peekBody(request: IncomingMessage): BodySource {
  const taken = new ByteBuffer(Number(request.headers["content-length"]) || 0);
  let wake: (() => void) | undefined;
  let isClosed = false;
  const onEvent = (): void => wake?.();
  const close = (): void => {
    if (isClosed) return;
    isClosed = true;
    wake?.();
    request.off("readable", onEvent).off("close", onEvent);
    if (taken.length > 0 && !request.destroyed) request.unshift(taken.bytes);
  };
  if (!request.complete) request.on("readable", onEvent).on("close", onEvent);
  return {
    async read() {
      while (!isClosed && !request.destroyed) {
        const piece = request.readableLength > 0 ? Buffer.from(request.read()) : undefined;
        if (piece) taken.add(piece);
        // In the same tick as the last read, or the stream would end.
        if (request.complete) close();
        if (piece || isClosed) return piece;
        await new Promise<void>((resolve) => (wake = resolve));
      }
    },
    close,
  };
}
