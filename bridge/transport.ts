import { decode } from "./decode.ts";
import { encode } from "./encode.ts";
import type { Build } from "./hub.ts";
import type { CommandReply, CommandRequest, Failure } from "./protocol.ts";

const TIMEOUT_MS = 30_000;

const failure = (code: string, message: string): Failure => ({ code, message });

/** Sends a command once, never again. Rejects with a `Failure`. */
export async function postCommand(build: Build, request: Omit<CommandRequest, "id">): Promise<CommandReply> {
  let body: string;
  try {
    // Unlike `randomUUID`, this also exists on sites without HTTPS.
    const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
    body = encode({ id, ...request }, "command");
  } catch (error) {
    throw failure("unserializable", (error as Error).message);
  }

  const signal = AbortSignal.timeout(TIMEOUT_MS);
  let response: Response;
  let text: string;
  try {
    const headers = { "content-type": "application/json" };
    response = await fetch(`${build.endpoint}command`, { method: "POST", headers, body, signal });
    text = await response.text();
  } catch (error) {
    throw failure(signal.aborted ? "timeout" : "network_error", (error as Error).message);
  }

  let reply: (CommandReply & { error?: Failure }) | undefined;
  try {
    reply = decode(text) as typeof reply;
  } catch {
    // Not JSON: a login page or a proxy's error page, described below.
  }
  if (reply?.error?.code) throw reply.error;
  if (response.ok && reply) return reply;
  throw failure(
    "invalid_reply",
    `${response.url} answered ${response.status} ${response.headers.get("content-type")}, not a command's reply.`,
  );
}
