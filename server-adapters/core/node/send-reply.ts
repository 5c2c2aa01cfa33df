import type { ServerResponse } from "node:http";
import type { Reply } from "../exchange.ts";

export function sendReply(response: ServerResponse, { status, headers, cookies, body }: Reply): void {
  response.statusCode = status;
  for (const name in headers) {
    // The host's middleware may have its own reasons to vary.
    if (name === "vary") response.appendHeader(name, headers[name]);
    else response.setHeader(name, headers[name]);
  }
  if (cookies?.length) response.appendHeader("set-cookie", cookies);
  response.end(body);
}
