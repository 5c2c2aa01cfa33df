import type { Build } from "../hub.ts";
import type { Failure } from "../protocol.ts";
import type { Backlog, Row } from "./backlog.ts";
import { fixStamp } from "./entries.ts";
import { isFinalAnswer, needsLogin } from "./finality.ts";
import type { Identity } from "./identity.ts";
import { ownerIn, requestCommand } from "./requests.ts";
import type { Outcome } from "./types.ts";

/** Not every backend checks the owner, so no command leaves on an older answer than this. */
const TRUST_LOGIN_MS = 1000;

const OWNER_UNKNOWN: Failure = {
  code: "owner_unknown",
  message:
    'The backend has no "owner" route. Say who is signed in with <meta name="holo-owner" content="…">.',
};

/** An outcome ends the entry. "superseded" means that another entry, or another user, is now first. */
export type Verdict = Outcome | "superseded" | "needs_login" | "try_later";

/** One attempt to send the first entry, made only once its owner is known to be signed in. */
export async function attemptHead(
  build: Build,
  backlog: Backlog,
  identity: Identity,
  [key, stored]: Row,
  reached: (isReached: boolean) => void,
): Promise<Verdict> {
  const { user, provisional } = stored;
  const isFresh = !provisional && performance.now() - identity.checkedAt < TRUST_LOGIN_MS;
  const finding = await (isFresh ? identity.latest : identity.ask());
  // Only where the route has never answered: a 404 may also be a proxy's, during a deploy.
  if (finding === "no_route" && user === undefined) return { error: OWNER_UNKNOWN };
  if (finding !== "known") return finding === "needs_login" ? finding : "try_later";
  if (!isFresh) await backlog.read();
  if (backlog.head()?.[0] !== key || backlog.user !== user) return "superseded";

  const entry = provisional ? await fixStamp(key, user) : stored;
  if (!entry) {
    backlog.forget(key);
    await backlog.read();
    return "superseded";
  }
  const { status, reply, error } = await requestCommand(build, entry);
  reached(status > 0);
  if (reply) {
    // A backend that names the same owner has spared us the question.
    if (ownerIn(reply) === user) identity.checkedAt = performance.now();
    else identity.doubt();
    return { reply };
  }
  if (error.code === "already_ran") return { reply: {} };
  if (error.code === "wrong_owner") {
    await identity.ask();
    await backlog.read();
    if (backlog.user !== user) return "superseded";
  }
  // Of what is not the protocol's JSON, such as a hotspot's page, only a proxy's size limit will not pass.
  const isFinal =
    error.code === "invalid_reply" ? status === 413 : status > 0 && isFinalAnswer(status, error.code);
  if (isFinal) return { error };
  return needsLogin(status, error.code) ? "needs_login" : "try_later";
}
