import type { ServerResponse } from "node:http";
import type { Reply } from "../exchange.ts";

export function sendReply(response: ServerResponse, { status, headers, cookies, body, stream }: Reply): void {
  response.statusCode = status;
  for (const name in headers) {
    // The host's middleware may have its own reasons to vary.
    if (name === "vary") response.appendHeader(name, headers[name]);
    else response.setHeader(name, headers[name]);
  }
  if (cookies?.length) response.appendHeader("set-cookie", cookies);
  if (!stream) return void response.end(body);
  // The client may have left while the reply was being prepared.
  if (response.destroyed) return;
  response.flushHeaders();
  const stop = stream({
    write: (text) => void response.write(text),
    buffered: () => response.writableLength,
    close: () => void (response.writableLength ? response.destroy() : response.end()),
  });
  response.once("close", stop);
}
