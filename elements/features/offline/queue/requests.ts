import type { Build } from "../../../../bridge/targets/hub.ts";
import { exchange, isCommandReply, type Send } from "../../../../bridge/transport/transport.ts";
import { toForm, upload } from "../../../../bridge/transport/upload.ts";
import { decode, type Revivers } from "../../../../bridge/wire/decode.ts";
import { encode, tagged } from "../../../../bridge/wire/encode.ts";
import {
  type CommandReply,
  type Failure,
  OWNER_HEADER,
  PROTOCOL_HEADER,
  type Values,
} from "../../../../bridge/wire/protocol.ts";
import { errorCodeIn, needsLogin, ownerIn } from "../../../../bridge/wire/verdict.ts";
import type { Finding } from "./identity.ts";
import { declaredOwner } from "./login-signals.ts";
import type { Result } from "./machine.ts";
import type { Entry } from "./types.ts";

const sendPlainly: Send = (url, init) => fetch(url, { ...init, redirect: "manual" });

async function request(
  build: Build,
  path: string,
  json?: string,
  send = sendPlainly,
): Promise<Result & { headers?: Headers }> {
  let response: Partial<Response> = {};
  let body: unknown;
  const keepResponse: Send = async (url, init, timeout) => {
    if (declaredOwner() !== undefined) init.headers[OWNER_HEADER] = "page";
    const received = await send(url, init, timeout);
    response = received;
    return received;
  };
  const keepBody = (text: string): unknown => (body = JSON.parse(text));
  const outcome = await exchange<CommandReply>(
    build,
    path,
    json,
    keepResponse,
    isCommandReply,
    keepBody,
  ).then(
    (reply) => ({ reply }),
    (error: Failure) => ({ error }),
  );
  // A connection may break after the status has come.
  if (body === undefined && "error" in outcome && outcome.error.code !== "invalid_reply")
    return { ...outcome, status: 0 };
  // The protocol has no redirects, so this is a host that sends visitors to its login page.
  const status = response.type === "opaqueredirect" ? 401 : (response.status as number);
  return { ...outcome, status, body, headers: response.headers };
}

export async function requestOwner(build: Build): Promise<Finding> {
  const { status, body, reply, headers } = await request(build, "owner");
  const user = ownerIn(reply);
  if (user !== undefined) {
    const { former } = reply as Values;
    return {
      user,
      former: Array.isArray(former) ? former : [],
      givesReceipts: headers?.has(PROTOCOL_HEADER),
    };
  }
  if (needsLogin(status, errorCodeIn(body))) return { user: "", isGuarded: true };
  if (!status) return { failure: "unreachable" };
  if ([404, 405, 501].includes(status)) return { failure: "no_route" };
  return { failure: status >= 500 || [408, 429].includes(status) ? "unavailable" : "foreign" };
}

/** Params as they are stored. Throws a `Failure`. */
export function packParams(params: Values): Pick<Entry, "params" | "files"> {
  const files: Blob[] = [];
  const nameFile = (value: unknown): string | undefined =>
    value instanceof Blob ? tagged("file", `"${files.push(value) - 1}"`) : undefined;
  try {
    return { params: encode(params, "params", nameFile), files };
  } catch (error) {
    throw { code: "unserializable", message: (error as Error).message } satisfies Failure;
  }
}

export const unpackParams = ({ params, files }: Entry, revivers?: Revivers): Values =>
  decode(
    params,
    new Map(revivers).set("file", (index: number) => files[index]),
  ) as Values;

/** Every attempt has the same JSON, which is how the server knows a repeat. The reply's tags are left unread. */
export async function requestCommand(build: Build, entry: Entry): Promise<Result> {
  const { v, id, component, cid, name, user, params, files, realtime } = entry;
  const fields = { protocol: v > 1 ? v : undefined, id, owner: user, component, cid, name, realtime };
  const json = `${encode(fields, "command").slice(0, -1)},"params":${params}}`;
  if (!files.length) return request(build, "command", json);
  try {
    // An unreadable file fails an upload as a dead network does, and would hold up the queue for ever.
    await Promise.all(files.map((file) => file.slice(0, 1).arrayBuffer()));
  } catch (error) {
    return { status: 400, error: { code: "file_unreadable", message: (error as Error).message } };
  }
  return request(build, "command", json, (url, { headers }, timeout) =>
    upload(url, toForm(json, files), headers, timeout, () => {}),
  );
}
