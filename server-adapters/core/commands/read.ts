import { PROTOCOL, type Values } from "../../../bridge/protocol.ts";
import type { App, ServerDefinition } from "../../../elements/model/app.ts";
import type { CommandHandler } from "../../../elements/model/server-types.ts";
import type { Incoming } from "../exchange.ts";
import type { Limits } from "../limits.ts";
import { type CommandSender, readSender } from "../realtime/intents.ts";
import { invalidRequest, quoted, Refusal } from "../refusal.ts";
import { readJsonBody } from "../request-body.ts";
import { decodeUntrusted, isRecord } from "../untrusted-json.ts";
import { type CommandBody, isMultipart, readMultipart } from "./multipart.ts";

export interface Command {
  id: unknown;
  /** The version of the wire protocol that it was sent in. */
  protocol: number;
  /** Present if the command is durable: whose it is. */
  owner?: string;
  /** The JSON in the body. */
  json: Uint8Array | string;
  /** The request's body, as it was sent. */
  raw: Uint8Array | string;
  definition: ServerDefinition;
  name: string;
  handler: CommandHandler;
  params: Values;
  sender: CommandSender;
}

/** A shorter id, such as a counter, may well be used twice on purpose. */
const SHORTEST_ID = 16;

export const isMemorable = (id: unknown): boolean => typeof id === "string" && id.length >= SHORTEST_ID;

async function readCommandBody(incoming: Incoming, limits: Limits): Promise<CommandBody> {
  if (isMultipart(incoming)) return readMultipart(incoming, limits);
  const json = await readJsonBody(incoming, limits.body);
  return { raw: json, json };
}

/** The declared command that a request asks for. Throws a `Refusal` for any other request. */
export async function readCommand(app: App, incoming: Incoming, limits: Limits): Promise<Command> {
  const { raw, json, files } = await readCommandBody(incoming, limits);
  const body = decodeUntrusted(json, limits.nesting, files);
  const protocol = (isRecord(body) ? body.protocol : undefined) ?? 1;
  if (protocol !== 1 && protocol !== PROTOCOL) {
    throw new Refusal(
      409,
      "unsupported_protocol",
      `This server speaks versions 1 to ${PROTOCOL} of the protocol. Build and serve with the same release.`,
    );
  }
  if (!isRecord(body) || typeof body.component !== "string" || typeof body.name !== "string") {
    throw invalidRequest('A command is an object with the strings "component" and "name".');
  }
  const { id, component, name } = body;
  const owner = body.owner ?? undefined;
  if (owner !== undefined && (typeof owner !== "string" || !isMemorable(id)))
    throw invalidRequest(
      `A durable command has the string "owner", and an "id" of ${SHORTEST_ID} or more characters.`,
    );
  const params = body.params ?? {};
  if (!isRecord(params)) throw invalidRequest(`A command's "params" must be an object.`);

  const definition = app.components.get(component);
  if (!definition) throw new Refusal(404, "unknown_component", `There is no component ${quoted(component)}.`);
  const { commands = {} } = definition;
  if (!Object.hasOwn(commands, name)) {
    throw new Refusal(404, "unknown_command", `${component} has no command ${quoted(name)}.`);
  }
  // Only now is it known in which language the values are to be read.
  const own =
    definition.revivers &&
    (decodeUntrusted(json, limits.nesting, files, definition.revivers) as Values).params;
  return {
    id,
    protocol,
    owner,
    json,
    raw,
    definition,
    name,
    sender: readSender(body),
    handler: commands[name],
    params: isRecord(own) ? own : params,
  };
}
