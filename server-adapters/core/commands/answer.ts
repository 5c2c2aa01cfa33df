import type { CommandReply } from "../../../bridge/protocol.ts";
import { issuesOf } from "../../../elements/model/command.ts";
import type { Service } from "../endpoints/endpoint.ts";
import { errorReply, jsonReply, type Reply } from "../exchange.ts";
import { runMiddleware } from "../middleware.ts";
import { forCommand, replyPart } from "../realtime/intents.ts";
import { encodeQuickly } from "../render/encode-quickly.ts";
import { errorStatusOf, type Halt } from "../state/halt.ts";
import { type Changes, expectServer, type ServerValue } from "../state/server-value.ts";
import type { Visit } from "../state/visit.ts";
import type { Command } from "./read.ts";

type Helpers = Pick<Service, "forwarder" | "owners">;

/** Never rejects: the browser always gets the protocol's JSON. */
export async function answerCommand(command: Command, visit: Visit, service: Helpers): Promise<Reply> {
  try {
    return await run(command, visit, service);
  } catch (error) {
    const issues = issuesOf(error);
    if (issues) return errorReply(422, "invalid_params", (error as Error).message, { issues });
    console.error("[hologram] %s failed:", describe(command), error);
    return errorReply(500, "command_failed", "The command failed. The server's log has the cause.");
  }
}

const describe = ({ definition, name }: Command): string => `The command ${name} of <${definition.tag}>`;

async function run(command: Command, visit: Visit, { forwarder, owners }: Helpers): Promise<Reply> {
  const { definition, handler, params } = command;
  const initial = await forCommand(await visit.begin(), command.sender);
  let server = initial;
  if (typeof command.id === "string") server = server.with({ commandId: command.id });
  if (definition.middleware && !definition.guardedByHost) server = await runMiddleware(definition, server);
  const { halt } = server.changes;
  if (!halt && forwarder.takes(command)) {
    const forwarded = await forwarder.answer(command, visit.incoming);
    if (forwarded.status === 200) await visit.commit(server);
    return { ...forwarded, cookies: [...visit.setCookies, ...(forwarded.cookies ?? [])] };
  }
  if (!halt)
    server = expectServer(await handler.call(definition.commands, params, server), describe(command));
  // The handler may have changed the login. Naming the owner saves the browser from asking.
  const [owner] = command.owner === undefined ? [] : await owners.namesOf(server.userId);
  const sameLogin = (command.protocol > 1 && owner === undefined && keepsLogin(initial, server)) || undefined;
  const reply = halt
    ? haltedReply(halt)
    : toReply(server.changes, { ...(await replyPart(initial, server)), sameLogin }, owner);
  await visit.commit(server);
  reply.cookies = visit.setCookies;
  return reply;
}

/** A host's login may rest on any cookie, so a change to one counts as a change of user. */
function keepsLogin(before: ServerValue, after: ServerValue): boolean {
  if (before.changes.setCookies !== after.changes.setCookies) return false;
  if (before.changes.session === after.changes.session) return true;
  return before.userId !== undefined && before.userId === after.userId;
}

/** Always an error, whatever the status: a command that middleware kept from running is no success. */
function haltedReply(halt: Halt): Reply {
  const { status, location } = halt;
  if (location) {
    return errorReply(403, "redirected", "The command did not run: middleware redirected.", {
      page: location,
    });
  }
  return errorReply(errorStatusOf(halt), "halted", `The server ended the command with status ${status}.`);
}

function toReply({ state, halt }: Changes, part: CommandReply, owner?: string): Reply {
  if (halt && halt.status >= 400) return haltedReply(halt);
  // `fetch` would follow an HTTP redirect itself, and the page would stay where it is.
  const reply: CommandReply = { ...part, state, page: halt?.location };
  return jsonReply(200, encodeQuickly({ ...reply, owner }, "reply"));
}
