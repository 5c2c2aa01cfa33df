import { answerCommand } from "../commands/answer.ts";
import { type Command, readCommand } from "../commands/read.ts";
import type { Incoming } from "../exchange.ts";
import type { Endpoint } from "./endpoint.ts";

/** A shorter id, such as a counter, may well be used twice on purpose. */
const SHORTEST_ID = 16;

export const command: Endpoint = {
  method: "POST",
  async answer({ app, limits, replies, forwarder }, visit) {
    const command = await readCommand(app, visit.incoming, limits);
    const run = () => answerCommand(command, visit, forwarder);
    if (typeof command.id !== "string" || command.id.length < SHORTEST_ID) return run();
    // A browser resends a POST by itself when a kept-alive connection drops.
    return replies.once(await replyKey(command, visit.incoming), run);
  },
};

/** The body holds the id. Credentials count too, since a reply may hold a visitor's data and session. */
async function replyKey({ raw }: Command, incoming: Incoming): Promise<string> {
  const credentials = `${incoming.header("cookie")}\n${incoming.header("authorization")}`;
  return (await Promise.all([digest(raw), digest(credentials)])).join("");
}

async function digest(data: Uint8Array | string): Promise<string> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return btoa(
    String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource))),
  );
}
