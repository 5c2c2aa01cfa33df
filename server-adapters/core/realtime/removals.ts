import { topicOf } from "./channel.ts";
import { BOUND_LIFETIME_MS, type Grant } from "./grants.ts";

/** Of each kind of identity, so that tabs which leave rooms all day cannot push out a user's ban. */
const MOST_KEPT = 50_000;

/** Ends the grants that an identity was given before `at`. With no topic it is a logout, and ends all bound ones. */
export interface Removal {
  identity: string;
  topic?: string;
  cid?: string;
  at: number;
}

const keyOf = (identity: string, topic?: string, cid?: string): string =>
  JSON.stringify([identity, topic, cid]);

/** Remembers removals, since a tab may present its old grants again. */
export class Removals {
  /** Oldest first. */
  readonly #byKind = new Map<string, Map<string, Removal>>();
  #latest = 0;

  /** The time, but later than every earlier call's and every known removal's, whatever the clocks say. */
  now(): number {
    this.#latest = Math.max(Date.now(), this.#latest + 0.01);
    return this.#latest;
  }

  add(removal: Removal): void {
    const kept = this.#keptFor(removal.identity);
    const key = keyOf(removal.identity, removal.topic, removal.cid);
    if ((kept.get(key)?.at ?? 0) >= removal.at) return;
    this.#latest = Math.max(this.#latest, removal.at);
    kept.delete(key);
    kept.set(key, removal);
    for (const [oldest, { at }] of kept) {
      if (kept.size <= MOST_KEPT && at > Date.now() - BOUND_LIFETIME_MS) break;
      kept.delete(oldest);
    }
  }

  all(): Removal[] {
    return [...this.#byKind.values()].flatMap((kept) => [...kept.values()]);
  }

  /** `cid` is the one that the tab states. The grant's own counts too. */
  ends(grant: Grant, cid: string | undefined, identities: Iterable<string>): boolean {
    const topic = topicOf(grant.channel);
    return [...identities, ...(grant.alias ? [grant.alias] : [])].some((identity) => {
      // An alias stands for the tab's own channel.
      const topics =
        topic === grant.alias && identity.startsWith('["instance"') ? [topic, identity] : [topic];
      const keys = topics.flatMap((one) =>
        [undefined, cid, grant.cid].map((each) => keyOf(identity, one, each)),
      );
      if (grant.holder.length) keys.push(keyOf(identity));
      const kept = this.#keptFor(identity);
      return keys.some((key) => (kept.get(key)?.at ?? 0) > grant.at);
    });
  }

  #keptFor(identity: string): Map<string, Removal> {
    const [kind] = identity.split(",", 1);
    const kept = this.#byKind.get(kind) ?? new Map();
    this.#byKind.set(kind, kept);
    return kept;
  }
}
