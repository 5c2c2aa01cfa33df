import type { Build } from "../hub.ts";
import type { Failure } from "../protocol.ts";
import { attemptHead } from "./attempt.ts";
import { Backlog, type Row } from "./backlog.ts";
import { removeEntry } from "./entries.ts";
import { Identity } from "./identity.ts";
import { keepWrites } from "./kept-writes.ts";
import { exclusively } from "./lock.ts";
import { Mailbox } from "./mailbox.ts";
import { Pacer, type Round } from "./pacer.ts";
import { packParams } from "./requests.ts";
import type { Draft, Entry, Outcome } from "./types.ts";

// Unlike `randomUUID`, this also exists on sites without HTTPS.
const randomId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, "0")).join("");

/** One endpoint's durable commands, as this tab sees them. */
export class CommandQueue {
  readonly tab = randomId();
  /** Resolves once `user` and `pending` have been read from storage, or that has failed. */
  readonly ready: Promise<void>;
  readonly mailbox: Mailbox;
  /** The current owner's entries, oldest first. */
  pending: readonly Entry[] = [];
  /** Unlike `pending`, this still counts a user's entries once their login has lapsed. */
  unsent = 0;
  online = navigator.onLine;
  /** Commands wait for a login. */
  paused = false;

  readonly #build: Build;
  readonly #backlog: Backlog;
  readonly #identity: Identity;
  readonly #pacer = new Pacer(
    () => this.#drain(),
    () => this.identify(),
  );
  readonly #listeners: (() => void)[] = [];
  #needsLogin = false;

  constructor(
    build: Build,
    /** An absolute URL. */
    readonly endpoint: string,
  ) {
    this.#build = build;
    this.mailbox = new Mailbox(build, endpoint, this.tab);
    this.#backlog = new Backlog(endpoint, {
      changed: () => this.#publish(),
      heard: (change) => {
        if (change === "added") return this.#pacer.send();
        // Another tab got through, so whatever held this one up may be over.
        this.#needsLogin = false;
        this.#publish();
        this.#pacer.wake();
      },
    });
    this.#identity = new Identity(build, endpoint, {
      reached: this.#setOnline,
      changed: async (unstored) => {
        this.#needsLogin = false;
        return unstored ? this.#backlog.assume(unstored) : this.#backlog.tell("login");
      },
    });
    this.ready = this.#backlog.read();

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

  /** The current owner: the last known one until the server has told. "" is nobody; `undefined`, never known. */
  get user(): string | undefined {
    return this.#backlog.user;
  }

  /** Earlier names of `user`. */
  get former(): string[] {
    return (this.user && this.#backlog.login?.former) || [];
  }

  /** The login may have changed since `user` was confirmed. */
  get isInDoubt(): boolean {
    return this.#identity.isInDoubt;
  }

  /** Resolves once every question so far about who is signed in has been answered, or has failed. */
  get identified(): Promise<unknown> {
    return this.#identity.latest;
  }

  /** The entry is in `pending` at once. If it cannot be stored it leaves again, and this rejects with a `Failure`. */
  async enqueue({ params, ...draft }: Draft): Promise<void> {
    const { endpoint, tab, user } = this;
    const entry: Entry = { ...draft, ...packParams(params), v: 1, id: randomId(), endpoint, tab, user };
    entry.provisional = this.#identity.track(entry.id);
    await this.#backlog.add(entry);
    this.#pacer.send();
  }

  /** `listener` is called after any public field has changed, whichever tab changed it. */
  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Asks the server who is signed in, and updates `user`. It never rejects. */
  async identify(): Promise<void> {
    const asking = this.#identity.ask();
    this.#pacer.wake();
    await asking;
  }

  /** Commands issued from now on belong to whoever the server names next. */
  loginMayHaveChanged(): void {
    this.#identity.doubt();
    this.#pacer.wake();
  }

  readonly #setOnline = (online: boolean): void => {
    if (online === this.online) return;
    this.online = online;
    this.#publish();
  };

  #publish(): void {
    const { user, login, entries, unsaved } = this.#backlog;
    this.pending = [...entries.filter((entry) => entry.user === user), ...unsaved];
    this.unsent = entries.filter((entry) => entry.user === login?.user).length + unsaved.length;
    this.paused =
      (this.#needsLogin && this.unsent > 0) || (user === "" && entries.some((entry) => entry.user));
    this.mailbox.keepOnly(login?.user);
    for (const listener of this.#listeners) {
      try {
        listener();
      } catch (error) {
        reportError(error);
      }
    }
  }

  /** Sends the current owner's entries in order. */
  async #drain(): Promise<Round> {
    await this.ready;
    const finding = await this.#identity.latest;
    let canGoOn = true;
    if (this.#backlog.head()) {
      await exclusively(this.endpoint, this.tab, async () => {
        await this.#backlog.read();
        while (canGoOn && this.#backlog.head()) canGoOn = await this.#sendHead();
      });
    }
    if (!canGoOn) return "stuck";
    return this.paused || finding === "failed" ? "unfinished" : "done";
  }

  /** Tells whether the queue can go on. */
  async #sendHead(): Promise<boolean> {
    await this.#identity.latest;
    const head = this.#backlog.head();
    if (!head) return true;
    const verdict = await attemptHead(this.#build, this.#backlog, this.#identity, head, this.#setOnline);
    if (verdict === "needs_login" || verdict === "try_later") {
      this.#needsLogin = verdict === "needs_login";
      this.#publish();
      return false;
    }
    if (verdict !== "superseded") await this.#settle(head, verdict);
    return true;
  }

  async #settle([key, entry]: Row, outcome: Outcome): Promise<void> {
    const wasThere = await removeEntry(key, outcome.error ? undefined : keepWrites).catch(
      ({ code, message }: Failure) => {
        // Writes that find the disk full must not have the command sent again and again.
        this.#build.report(document.documentElement, code, message);
        return removeEntry(key);
      },
    );
    this.#backlog.forget(key);
    this.#pacer.resetBackoff();
    this.#needsLogin = false;
    await this.#backlog.tell("removed");
    if (wasThere) this.mailbox.deliver(entry, outcome);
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
