import type { Build } from "../hub.ts";
import type { Failure } from "../protocol.ts";
import { addEntry, fixStamp, isFor, readStored, removeEntry, type Stored } from "./entries.ts";
import { isFinalAnswer, needsLogin } from "./finality.ts";
import { Identity } from "./identity.ts";
import { keepWrites } from "./kept-writes.ts";
import { exclusively } from "./lock.ts";
import { Mailbox } from "./mailbox.ts";
import { ownerIn, packParams, requestCommand } from "./requests.ts";
import type { Draft, Entry, Outcome, Queue, SettleHook } from "./types.ts";
import { noteQueued } from "./wake.ts";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 30_000;
/** Not every backend checks the owner, so no command leaves on an older answer than this. */
const TRUST_LOGIN_MS = 1000;

const OWNER_UNKNOWN: Failure = {
  code: "owner_unknown",
  message:
    'The backend has no "owner" route. Say who is signed in with <meta name="holo-owner" content="…">.',
};

// Unlike `randomUUID`, this also exists on sites without HTTPS.
const randomId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, "0")).join("");

export class CommandQueue implements Queue {
  readonly tab = randomId();
  readonly ready: Promise<void>;
  readonly mailbox: Mailbox;
  pending: readonly Entry[] = [];
  /** Unlike `pending`, this still counts a user's entries once their login has lapsed. */
  unsent = 0;
  online = navigator.onLine;
  paused = false;

  readonly #build: Build;
  readonly #identity: Identity;
  readonly #channel: BroadcastChannel;
  readonly #listeners: (() => void)[] = [];
  readonly #hooks: SettleHook[] = [keepWrites];
  /** Entries on their way into storage, by id. */
  readonly #unsaved = new Map<string, Entry>();
  #stored: Stored = { rows: new Map() };
  #lastRead: Promise<void> = Promise.resolve();
  #nextRead?: Promise<void>;
  #needsLogin = false;
  #isSending = false;
  /** The first entry waits for the backoff to end, and so must those after it. */
  #isStuck = false;
  /** What came up while this tab was sending. */
  #wanted?: "send" | "wake";
  #failures = 0;
  #retry?: ReturnType<typeof setTimeout>;

  constructor(
    build: Build,
    readonly endpoint: string,
  ) {
    this.#build = build;
    this.mailbox = new Mailbox(build, endpoint, this.tab);
    this.#channel = new BroadcastChannel(`holo:v1:queue ${endpoint}`);
    this.#channel.onmessage = async ({ data }) => {
      await this.#read();
      if (data === "added") return this.#send();
      // Another tab got through, so whatever held this one up may be over.
      this.#needsLogin = false;
      this.#publish();
      this.#wake();
    };
    this.#identity = new Identity(build, endpoint, {
      reached: (isReached) => this.#setOnline(isReached),
      changed: async (unstored) => {
        this.#needsLogin = false;
        if (!unstored) return this.#tell("login");
        this.#stored = { ...this.#stored, login: unstored };
        this.#publish();
      },
    });
    this.ready = this.#read();

    const lookAgain = (): void => void (document.hidden || this.identify());
    addEventListener("online", () => {
      this.#setOnline(true);
      this.identify();
    });
    addEventListener("offline", () => this.#setOnline(false));
    addEventListener("pageshow", ({ persisted }) => persisted && this.identify());
    document.addEventListener("visibilitychange", lookAgain);
    addEventListener("focus", () => this.paused && lookAgain());
    this.loginMayHaveChanged();
  }

  get user(): string | undefined {
    const { login } = this.#stored;
    return login?.lapsed ? "" : login?.user;
  }

  /** Earlier names of `user`. */
  get former(): string[] {
    return (this.user && this.#stored.login?.former) || [];
  }

  /** The login may have changed since `user` was confirmed. */
  get isInDoubt(): boolean {
    return this.#identity.isInDoubt;
  }

  /** Resolves once every question so far about who is signed in has been answered, or has failed. */
  get identified(): Promise<unknown> {
    return this.#identity.latest;
  }

  async enqueue({ params, ...draft }: Draft): Promise<void> {
    const { endpoint, tab, user } = this;
    const id = randomId();
    const entry: Entry = { ...draft, ...packParams(params), v: 1, id, endpoint, tab, user };
    entry.provisional = this.#identity.track(id);
    const adding = addEntry(entry);
    noteQueued(true);
    this.#unsaved.set(id, entry);
    this.#publish();
    try {
      await adding;
      await this.#tell("added");
    } finally {
      if (this.#unsaved.delete(id)) this.#publish();
    }
    this.#send();
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  onSettle(hook: SettleHook): void {
    this.#hooks.push(hook);
  }

  async identify(): Promise<void> {
    const asking = this.#identity.ask();
    this.#wake();
    await asking;
  }

  /** Commands issued from now on belong to whoever the server names next. */
  loginMayHaveChanged(): void {
    this.#identity.doubt();
    this.#wake();
  }

  #setOnline(online: boolean): void {
    if (online === this.online) return;
    this.online = online;
    this.#publish();
  }

  #rows(): [IDBValidKey, Entry][] {
    return [...this.#stored.rows].filter(([, entry]) => isFor(this.endpoint, entry));
  }

  #head(): [IDBValidKey, Entry] | undefined {
    return this.#rows().find(([, entry]) => entry.user === this.user);
  }

  #publish(): void {
    const { user } = this;
    const entries = this.#rows().map(([, entry]) => entry);
    for (const { id } of entries) this.#unsaved.delete(id);
    const unsaved = [...this.#unsaved.values()];
    const issuer = this.#stored.login?.user;
    this.pending = [...entries.filter((entry) => entry.user === user), ...unsaved];
    this.unsent = entries.filter((entry) => entry.user === issuer).length + unsaved.length;
    this.paused =
      (this.#needsLogin && this.unsent > 0) || (user === "" && entries.some((entry) => entry.user));
    this.mailbox.keepOnly(issuer);
    for (const listener of this.#listeners) {
      try {
        listener();
      } catch (error) {
        reportError(error);
      }
    }
  }

  /** Catches up with storage. Calls made while one read runs share the next. */
  #read(): Promise<void> {
    this.#nextRead ??= this.#lastRead.then(async () => {
      this.#nextRead = undefined;
      // Whoever next stores something is told that storage is broken.
      const stored = await readStored(this.endpoint, this.#stored).catch(() => undefined);
      if (!stored) return;
      this.#stored = stored;
      noteQueued(stored.rows.size + this.#unsaved.size > 0);
      this.#publish();
    });
    this.#lastRead = this.#nextRead;
    return this.#nextRead;
  }

  #tell(change: "added" | "removed" | "login"): Promise<void> {
    this.#channel.postMessage(change);
    return this.#read();
  }

  /** Sends without waiting for the backoff to end. */
  #wake(): void {
    this.#isStuck = false;
    if (this.#isSending) this.#wanted = "wake";
    else this.#send();
  }

  async #send(): Promise<void> {
    if (this.#isSending) this.#wanted ??= "send";
    if (this.#isSending || this.#isStuck) return;
    clearTimeout(this.#retry);
    this.#isSending = true;
    const isDone = await this.#drain().catch(() => false);
    const wanted = this.#wanted;
    this.#wanted = undefined;
    this.#isSending = false;
    if (isDone) this.#failures = 0;
    if (wanted === "wake" || (wanted && !this.#isStuck)) return this.#wake();
    if (isDone) return;
    const longest = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS);
    // Browsers that lost the server together must not all come back together.
    this.#retry = setTimeout(() => this.identify(), (longest * (1 + Math.random())) / 2);
  }

  /** Sends the current owner's entries in order. Tells whether nothing is left to try again for. */
  async #drain(): Promise<boolean> {
    await this.ready;
    const finding = await this.#identity.latest;
    let canGoOn = true;
    if (this.#head()) {
      await exclusively(this.endpoint, this.tab, async () => {
        await this.#read();
        while (canGoOn && this.#head()) canGoOn = await this.#sendHead();
      });
    }
    this.#isStuck = !canGoOn;
    return canGoOn && !this.paused && finding !== "failed";
  }

  /** Tells whether the queue can go on. */
  async #sendHead(): Promise<boolean> {
    await this.#identity.latest;
    const head = this.#head();
    if (!head) return true;
    const [key, { user, provisional }] = head;
    const isFresh = !provisional && performance.now() - this.#identity.checkedAt < TRUST_LOGIN_MS;
    const finding = await (isFresh ? this.#identity.latest : this.#identity.ask());
    // Only where the route has never answered: a 404 may also be a proxy's, during a deploy.
    if (finding === "no_route" && user === undefined) return this.#settle(head, { error: OWNER_UNKNOWN });
    if (finding !== "known") return this.#hold(finding === "needs_login");
    if (!isFresh) await this.#read();
    if (this.#head()?.[0] !== key || this.user !== user) return true;

    const entry = provisional ? await fixStamp(key, user) : head[1];
    if (!entry) {
      this.#stored.rows.delete(key);
      await this.#read();
      return true;
    }
    const { status, reply, error } = await requestCommand(this.#build, entry);
    this.#setOnline(status > 0);
    if (reply) {
      // A backend that names the same owner has spared us the question.
      if (ownerIn(reply) === user) this.#identity.checkedAt = performance.now();
      else this.#identity.doubt();
      return this.#settle(head, { reply });
    }
    if (error.code === "already_ran") return this.#settle(head, { reply: {} });
    if (error.code === "wrong_owner") {
      await this.#identity.ask();
      await this.#read();
      if (this.user !== user) return true;
    }
    // Of what is not the protocol's JSON, such as a hotspot's page, only a proxy's size limit will not pass.
    const isFinal =
      error.code === "invalid_reply" ? status === 413 : status > 0 && isFinalAnswer(status, error.code);
    return isFinal ? this.#settle(head, { error }) : this.#hold(needsLogin(status, error.code));
  }

  #hold(isForLogin: boolean): false {
    this.#needsLogin = isForLogin;
    this.#publish();
    return false;
  }

  async #settle([key, entry]: [IDBValidKey, Entry], outcome: Outcome): Promise<true> {
    const succeeded = !outcome.error;
    const wasThere = await removeEntry(key, succeeded, this.#hooks).catch(({ code, message }: Failure) => {
      // A hook that finds the disk full must not have the command sent again and again.
      this.#build.report(document.documentElement, code, message);
      return removeEntry(key, succeeded, []);
    });
    this.#stored.rows.delete(key);
    this.#failures = 0;
    this.#needsLogin = false;
    await this.#tell("removed");
    if (wasThere) this.mailbox.deliver(entry, outcome);
    return true;
  }
}

const queues = new Map<string, CommandQueue>();

/** The queue of a build's endpoint. The first call starts it. */
export function queueOf(build: Build): CommandQueue {
  const endpoint = new URL(build.endpoint, document.baseURI).href;
  const queue = queues.get(endpoint) ?? new CommandQueue(build, endpoint);
  queues.set(endpoint, queue);
  return queue;
}
