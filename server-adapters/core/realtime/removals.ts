import { topicOf } from "./channel.ts";
import { BOUND_LIFETIME_MS, type Grant } from "./grants.ts";

/** Of each kind of identity, so that tabs which leave rooms all day cannot push out a user's ban. */
const MOST_KEPT = 50_000;
/** Pruning sorts, which is too slow to do for each removal. */
const PRUNE_EVERY = 2000;

/** Ends the grants that an identity was given before `at`. With no topic it is a logout, and ends all bound ones. */
export interface Removal {
  identity: string;
  topic?: string;
  cid?: string;
  at: number;
}

interface Entry {
  removal: Removal;
  checksum: number;
}

interface Stretch {
  removals: Removal[];
  checksum: number;
}

/** 32 bits, so that a sum of them is exact. It only has to tell apart what our own processes hold. */
function checksumOf(text: string): number {
  let sum = 1;
  for (let index = 0; index < text.length; index++) {
    sum = Math.imul(sum ^ text.charCodeAt(index), 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum >>> 0;
}

const keyOf = (identity: string, topic?: string, cid?: string): string =>
  JSON.stringify([identity, topic, cid]);

/** Remembers removals, since a tab may present its old grants again. */
export class Removals {
  readonly #byKind = new Map<string, Map<string, Entry>>();
  #addedSincePruning = 0;
  #latest = 0;

  /** The time, but later than every earlier call's and every known removal's, whatever the clocks say. */
  now(): number {
    this.#latest = Math.max(Date.now(), this.#latest + 0.01);
    return this.#latest;
  }

  add({ identity, topic, cid, at }: Removal): void {
    const kept = this.#keptFor(identity);
    const key = keyOf(identity, topic, cid);
    if ((kept.get(key)?.removal.at ?? 0) >= at) return;
    this.#latest = Math.max(this.#latest, at);
    kept.set(key, { removal: { identity, topic, cid, at }, checksum: checksumOf(`${at}${key}`) });
    if (++this.#addedSincePruning >= PRUNE_EVERY) this.#prune();
  }

  /** The latest removal of the same thing. */
  find({ identity, topic, cid }: Removal): Removal | undefined {
    return this.#keptFor(identity).get(keyOf(identity, topic, cid))?.removal;
  }

  /** Oldest first. */
  all(): Removal[] {
    return this.stretches([])[0].removals;
  }

  /** The same in processes that have the same removals, and 0 for none. */
  checksum(): number {
    return this.stretches([])[0].checksum;
  }

  /** The removals up to each of these ascending times, and then the rest. */
  stretches(ends: number[]): Stretch[] {
    this.#prune();
    const stretches = [...ends, Infinity].map((): Stretch => ({ removals: [], checksum: 0 }));
    const entries = [...this.#byKind.values()].flatMap((kept) => [...kept.values()]);
    let index = 0;
    for (const { removal, checksum } of entries.sort((one, other) => one.removal.at - other.removal.at)) {
      while (index < ends.length && removal.at > ends[index]) index++;
      stretches[index].removals.push(removal);
      stretches[index].checksum += checksum;
    }
    return stretches;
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
      return keys.some((key) => (kept.get(key)?.removal.at ?? 0) > grant.at);
    });
  }

  /** By time and not by arrival, so that every process keeps the same ones. */
  #prune(): void {
    this.#addedSincePruning = 0;
    const expired = Date.now() - BOUND_LIFETIME_MS;
    for (const kept of this.#byKind.values()) {
      const times = kept.size > MOST_KEPT ? Array.from(kept.values(), ({ removal }) => removal.at) : [];
      const oldest = times.sort((one, other) => one - other).at(-MOST_KEPT) ?? 0;
      for (const [key, { removal }] of kept)
        if (removal.at < oldest || removal.at <= expired) kept.delete(key);
    }
  }

  #keptFor(identity: string): Map<string, Entry> {
    const [kind] = identity.split(",", 1);
    const kept = this.#byKind.get(kind) ?? new Map();
    this.#byKind.set(kind, kept);
    return kept;
  }
}
