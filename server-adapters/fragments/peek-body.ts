import type { IncomingMessage } from "node:http";

/** Reads a body, or at least `limit` bytes of it, and puts it back for whoever reads next. */
export function peekBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const finish = (): void => {
      request.off("readable", collect).off("close", finish);
      const body = Buffer.concat(chunks);
      // In the same tick as the last read, or the stream would end.
      if (size > 0 && !request.destroyed) request.unshift(body);
      // The stream takes a tick to notice that its reader has left.
      setImmediate(resolve, body);
    };
    const collect = (): void => {
      while (request.readableLength > 0) {
        const chunk = Buffer.from(request.read());
        chunks.push(chunk);
        size += chunk.length;
      }
      if (request.complete || size > limit) finish();
    };
    if (request.complete) collect();
    else request.on("readable", collect).on("close", finish);
  });
}
