import { answerCommand } from "../commands/answer.ts";
import { digest } from "../commands/digest.ts";
import { userKey } from "../commands/owners.ts";
import { type Command, isMemorable, readCommand } from "../commands/read.ts";
import { withReceipt } from "../commands/receipt.ts";
import { errorReply, type Incoming } from "../exchange.ts";
import type { Endpoint } from "./endpoint.ts";

export const command: Endpoint = {
  method: "POST",
  async answer(service, visit) {
    const { app, limits, owners, replies } = service;
    const command = await readCommand(app, visit.incoming, limits);
    const run = () => answerCommand(command, visit, service);
    if (command.owner !== undefined) {
      const { userId } = await visit.begin();
      if (!(await owners.namesOf(userId)).includes(command.owner))
        return errorReply(401, "wrong_owner", "The command did not run: whoever issued it is not signed in.");
      const reply = await replies.once(await durableKey(command, userKey(userId)), run, { durable: true });
      return command.protocol > 1 ? withReceipt(reply, command.id as string) : reply;
    }
    if (!isMemorable(command.id)) return run();
    // A browser resends a POST by itself when a kept-alive connection drops.
    return replies.once(await replyKey(command, visit.incoming), run);
  },
};

/** Leaves out what may change between attempts: cookies, an upload's boundary, and with a new secret the owner's name. */
async function durableKey({ json, owner = "" }: Command, user: string): Promise<string> {
  const text = typeof json === "string" ? json : new TextDecoder().decode(json);
  return (await Promise.all([digest(text.replace(owner, "")), digest(user)])).join(":");
}

/** The body holds the id. Credentials count too, since a reply may hold a visitor's data and session. */
async function replyKey({ raw }: Command, incoming: Incoming): Promise<string> {
  const credentials = `${incoming.header("cookie")}\n${incoming.header("authorization")}`;
  return (await Promise.all([digest(raw), digest(credentials)])).join("");
}
