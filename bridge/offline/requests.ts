import { encode, tagged } from "../encode.ts";
import type { Build } from "../hub.ts";
import type { CommandReply, Failure, Values } from "../protocol.ts";
import { exchange, isCommandReply, type Send } from "../transport.ts";
import { toForm, upload } from "../upload.ts";
import type { Entry } from "./types.ts";

/** In a constant, because production builds would shorten a property of this name. */
const OWNER = "owner";

/** `status` is 0 if the server was not reached. */
export type Answer<Reply> = { status: number } & (
  | { reply: Reply; error?: undefined }
  | { reply?: undefined; error: Failure }
);

async function request<Reply>(
  build: Build,
  path: string,
  check: (reply: Reply) => unknown,
  body?: string,
  send: Send = (url, init) => fetch(url, { ...init, redirect: "manual" }),
): Promise<Answer<Reply>> {
  let status = 0;
  const noteStatus: Send = async (...given) => {
    const response = await send(...given);
    // The protocol has no redirects, so this is a host that sends visitors to its login page.
    status = (response as Response).type === "opaqueredirect" ? 401 : response.status;
    return response;
  };
  return exchange(build, path, body, noteStatus, check).then(
    (reply) => ({ status, reply }),
    // A connection may break after the status has come.
    (error: Failure) => ({ status: ["timeout", "network_error"].includes(error.code) ? 0 : status, error }),
  );
}

export const ownerIn = (reply: object): string | undefined => (reply as Record<string, string>)[OWNER];

/** `former` lists what the owner was called under the server's older secrets. */
export const requestOwner = (build: Build): Promise<Answer<{ former?: string[] }>> =>
  request(build, OWNER, (reply) => typeof ownerIn(reply) === "string");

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

/** Every attempt has the same JSON, which is how the server knows a repeat. The reply's tags are left unread. */
export async function requestCommand(build: Build, entry: Entry): Promise<Answer<CommandReply>> {
  const { id, component, cid, name, user, params, files, realtime } = entry;
  const json = `${encode({ id, [OWNER]: user, component, cid, name, realtime }, "command").slice(0, -1)},"params":${params}}`;
  if (!files.length) return request(build, "command", isCommandReply, json);
  try {
    // An unreadable file fails an upload as a dead network does, and would hold up the queue for ever.
    await Promise.all(files.map((file) => file.slice(0, 1).arrayBuffer()));
  } catch (error) {
    return { status: 400, error: { code: "file_unreadable", message: (error as Error).message } };
  }
  return request(build, "command", isCommandReply, json, (url, { headers }, timeout) =>
    upload(url, toForm(json, files), headers, timeout, () => {}),
  );
}
