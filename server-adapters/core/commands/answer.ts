import { encode } from "../../../bridge/encode.ts";
import type { CommandReply } from "../../../bridge/protocol.ts";
import type { App } from "../../../elements/model/app.ts";
import { errorReply, jsonReply, type Reply } from "../exchange.ts";
import { runMiddleware } from "../middleware.ts";
import { Refusal } from "../refusal.ts";
import { type Changes, expectServer } from "../state/server-value.ts";
import type { Visit } from "../state/visit.ts";
import { type Command, readCommand } from "./read.ts";

/** Never rejects: the browser always gets the protocol's JSON. */
export async function answerCommand(app: App, visit: Visit): Promise<Reply> {
  let command: Command | undefined;
  try {
    command = await readCommand(app, visit.incoming);
    return await run(command, visit);
  } catch (error) {
    if (error instanceof Refusal) return errorReply(error.status, error.code, error.message);
    console.error("[hologram] %s failed:", command ? describe(command) : "A command", error);
    return errorReply(500, "command_failed", "The command failed. The server's log has the cause.");
  }
}

const describe = ({ definition, name }: Command): string => `The command ${name} of <${definition.tag}>`;

async function run(command: Command, visit: Visit): Promise<Reply> {
  const { definition, handler, params } = command;
  let server = await visit.begin();
  if (definition.middleware) server = await runMiddleware(definition, server);
  if (!server.changes.halt) {
    server = expectServer(await handler.call(definition.commands, params, server), describe(command));
  }
  const reply = toReply(server.changes);
  await visit.commit(server);
  reply.cookies = visit.setCookies;
  return reply;
}

function toReply({ actions, halt }: Changes): Reply {
  if (halt && halt.status >= 400) {
    return errorReply(halt.status, "halted", `The server ended the command with status ${halt.status}.`);
  }
  // `fetch` would follow an HTTP redirect itself, and the page would stay where it is.
  const reply: CommandReply = { actions, page: halt?.location };
  return jsonReply(200, encode(reply, "reply"));
}
