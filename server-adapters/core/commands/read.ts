import type { Values } from "../../../bridge/protocol.ts";
import type { App, ServerDefinition } from "../../../elements/model/app.ts";
import type { CommandHandler } from "../../../elements/model/server-types.ts";
import type { Incoming } from "../exchange.ts";
import { bodyTooLarge, quoted, Refusal } from "../refusal.ts";
import { decodeUntrusted } from "../untrusted-json.ts";
import { refuseCrossSite, requireJson } from "./guards.ts";

const BODY_LIMIT = 1024 * 1024;

export interface Command {
  definition: ServerDefinition;
  name: string;
  handler: CommandHandler;
  params: Values;
}

/** The declared command that a request asks for. Throws a `Refusal` for any other request. */
export async function readCommand(app: App, incoming: Incoming): Promise<Command> {
  refuseCrossSite(incoming);
  requireJson(incoming);
  if (Number(incoming.header("content-length")) > BODY_LIMIT) throw bodyTooLarge(BODY_LIMIT);

  const body = decodeUntrusted(await incoming.body(BODY_LIMIT));
  if (!isRecord(body) || typeof body.component !== "string" || typeof body.name !== "string") {
    throw new Refusal(
      400,
      "invalid_request",
      'A command is an object with the strings "component" and "name".',
    );
  }
  const { component, name } = body;
  const params = body.params ?? {};
  if (!isRecord(params)) throw new Refusal(400, "invalid_request", `A command's "params" must be an object.`);

  const definition = app.components.get(component);
  if (!definition) throw new Refusal(404, "unknown_component", `There is no component ${quoted(component)}.`);
  const { commands = {} } = definition;
  if (!Object.hasOwn(commands, name)) {
    throw new Refusal(404, "unknown_command", `${component} has no command ${quoted(name)}.`);
  }
  return { definition, name, handler: commands[name], params };
}

const isRecord = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
