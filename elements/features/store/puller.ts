import type { Failure } from "../../../bridge/wire/protocol.ts";
import { coalesce } from "./coalesce.ts";
import { pullPage } from "./pull.ts";
import type { Session } from "./session.ts";
import type { BrowserStore } from "./writes.ts";

const RETRY_MS = { first: 1000, longest: 60_000 };
const UNREACHABLE = ["network_error", "timeout"];
const WORTH_RETRYING = [...UNREACHABLE, "invalid_reply", "pull_failed", "wrong_owner"];

/** Gives a function that pulls all of a store's pages. After a failure it tries again, ever more slowly. */
export function puller(
  session: Session,
  store: BrowserStore,
  onPage: () => void,
  onFailure: (failure: Failure) => void,
): () => void {
  let retryMs = RETRY_MS.first;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const pull = coalesce(async () => {
    if (!store.pulls) return;
    clearTimeout(retry);
    await session.settled();
    try {
      // A pull says whom it expects, so that nobody's records are stored as another's.
      if (session.user === undefined) await session.identify();
      const place = session.placeOf(store);
      const more = await pullPage(session.build, place, store, () => session.isCurrent(place));
      retryMs = RETRY_MS.first;
      session.announce(store.name);
      onPage();
      if (more) pull();
    } catch (error) {
      const { code, message } = error as Failure;
      // An invalid reply may be a guard's, after a sign-out.
      if (code === "wrong_owner" || code === "invalid_reply") await session.identify();
      if (code !== "wrong_owner" && !UNREACHABLE.includes(code))
        onFailure({ code, message: `Pulling ${store.name} failed: ${message}` });
      if (!WORTH_RETRYING.includes(code)) return;
      retry = setTimeout(() => navigator.onLine && pull(), retryMs * (1 + Math.random() / 2));
      retryMs = Math.min(retryMs * 2, RETRY_MS.longest);
    }
  });
  return pull;
}
