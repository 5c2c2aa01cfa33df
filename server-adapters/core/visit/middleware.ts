import type { ServerDefinition } from "../../../elements/model/app.ts";
import { expectServer, type ServerValue } from "./server-value.ts";

/** Runs a component's middleware in order, until one of them ends the request. */
export async function runMiddleware(
  definition: ServerDefinition,
  initial: ServerValue,
): Promise<ServerValue> {
  let server = initial;
  for (const middleware of definition.middleware ?? []) {
    server = expectServer(await middleware(server), `A middleware of <${definition.tag}>`);
    if (server.changes.halt) break;
  }
  return server;
}
