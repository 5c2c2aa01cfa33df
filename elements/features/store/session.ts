import type { Build } from "../../../bridge/targets/hub.ts";
import type { Failure } from "../../../bridge/wire/protocol.ts";
import { report } from "../../runtime/core/errors.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import type { Entry } from "../offline/index.ts";
import { type CommandQueue, queueOf, transact } from "../offline/index.ts";
import { LiveStore } from "./live-store.ts";
import { keepOnly, type Place, Shelf } from "./shelf.ts";
import type { BrowserStore, Write } from "./writes.ts";

const USER_UNKNOWN: Failure = {
  code: "issuer_unknown",
  message: "The server has not said who is signed in. Try again when it answers.",
};

/** The stores that this page uses, kept in step with who is signed in, the queue and the other tabs. */
export class Session {
  readonly queue: CommandQueue;
  /** Whose records are shown. It is `undefined` while that is not known. */
  user: string | undefined;
  readonly #stores = new Map<string, LiveStore>();
  readonly #channel: BroadcastChannel;
  #pending: readonly Entry[] = [];
  #isIdentified = false;
  /** This page has stored records before any user was known. */
  #hasUnowned = false;
  #settled: Promise<unknown>;

  constructor(readonly build: Build) {
    const queue = queueOf(build);
    this.queue = queue;
    this.#channel = new BroadcastChannel(`holo:v1:stores ${queue.endpoint}`);
    this.#channel.onmessage = ({ data }) => this.#stores.get(data)?.load();

    // The last known user may have left, so nothing is shown until the server has told, or cannot be reached.
    this.#settled = queue.identified.then(() => {
      this.#isIdentified = true;
      const sweeping = this.#takeUser();
      this.#follow();
      return sweeping;
    });
    queue.subscribe(() => this.#follow());

    const catchUp = (): void => {
      for (const live of this.#stores.values()) live.load();
      this.pullAll();
    };
    addEventListener("online", catchUp);
    addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
    document.addEventListener("visibilitychange", () => document.hidden || catchUp());
  }

  /** The first call for a store loads it and pulls. */
  open(store: BrowserStore, instance: Instance): LiveStore {
    let live = this.#stores.get(store.name);
    if (!live) {
      live = new LiveStore(store, this, instance);
      this.#stores.set(store.name, live);
      live.load();
      live.pull();
    }
    return live;
  }

  /** Resolves once `user` is known, as far as it can be, and others' records are gone. */
  settled(): Promise<unknown> {
    return this.#settled;
  }

  async identify(): Promise<void> {
    await this.queue.doubt("possible");
    await this.#settled;
  }

  placeOf({ name }: BrowserStore): Place {
    return [this.queue.endpoint, this.user, name];
  }

  /** Whether a place still belongs to who is signed in. */
  isCurrent([, user]: Place): boolean {
    return user === this.user;
  }

  queuedWrites(): Write[] {
    return this.#pending.flatMap(({ writes = [] }) => writes as Write[]);
  }

  pullAll(): void {
    for (const live of this.#stores.values()) live.pull();
  }

  /** Tells other tabs that a store has changed. */
  announce(name: string): void {
    this.#channel.postMessage(name);
  }

  /** Stores one action's local-only writes, all or none. */
  async save(instance: Instance, writes: Write[]): Promise<void> {
    const { queue } = this;
    const { identity } = queue.machine;
    const { identified } = queue;
    const isInDoubt = identity.issuer === undefined;
    const put = (user: string | undefined): Promise<void> =>
      transact(["records"], "readwrite", (transaction) => {
        for (const write of writes)
          new Shelf(transaction, [queue.endpoint, user, write.store]).putWrite(write);
      });
    let failure: Failure | undefined;
    try {
      await queue.ready;
      // On a site with logins, the last known user's shelf is no place for what may be another's.
      if (isInDoubt && identity.hasLogins) await identified;
      const user = identity.viewer;
      if (user === undefined && identity.hasLogins) throw USER_UNKNOWN;
      this.#hasUnowned ||= user === undefined;
      await put(user);
      if (isInDoubt) await identified;
      if (isInDoubt && identity.viewer !== undefined && identity.viewer !== user) await put(identity.viewer);
    } catch (error) {
      failure = error as Failure;
    }
    for (const [name, live] of this.#stores) {
      const own = writes.filter(({ store }) => store === name);
      if (!own.length) continue;
      if (failure) live.withdraw(own);
      else {
        live.saved(own);
        this.announce(name);
      }
    }
    if (failure) report(instance, failure.code, `A write was undone: ${failure.message}`);
  }

  /** Storage that fails here fails the next load too, which reports it. */
  async #takeUser(): Promise<void> {
    const { viewer, former } = this.queue.machine.identity;
    this.user = viewer;
    if (viewer === undefined) return;
    // Records from before any user was known are this user's only if this very page wrote them.
    const aliases = this.#hasUnowned || !viewer ? [undefined, ...former] : former;
    await keepOnly(this.queue.endpoint, viewer, aliases).catch(() => {});
  }

  #follow(): void {
    const { machine, tab } = this.queue;
    const { viewer, former } = machine.identity;
    const user = this.#isIdentified ? viewer : undefined;
    const pending = machine.pending.filter((entry) => this.#isIdentified || entry.tab === tab);
    const ids = new Set(pending.map(({ id }) => id));
    const wasAnswered = this.#pending.some(({ id }) => !ids.has(id));
    const last = this.user;
    this.#pending = pending;
    if (user !== last) this.#settled = this.#takeUser();
    for (const live of this.#stores.values()) {
      if (user !== last && last !== undefined && !former.includes(last)) live.forget();
      live.follow();
      // A command may have come and gone in another tab before this one saw it.
      live.load();
      if (user !== last || wasAnswered) live.pull();
    }
  }
}
