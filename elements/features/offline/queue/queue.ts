import type { Build } from "../../../../bridge/targets/hub.ts";
import type { Failure } from "../../../../bridge/wire/protocol.ts";
import type { Doubt, Finding } from "./identity.ts";
import { exclusively } from "./lock.ts";
import { declaredOwner, servedTo, watchHostRequests } from "./login-signals.ts";
import { type Order, QueueMachine } from "./machine.ts";
import { Mailbox } from "./mailbox.ts";
import { Pacer, type Round } from "./pacer.ts";
import { packParams, requestCommand, requestOwner } from "./requests.ts";
import { type Notice, QueueStorage } from "./storage.ts";
import type { Draft, Entry, Outcome } from "./types.ts";

// Unlike `randomUUID`, this also exists on sites without HTTPS.
const randomId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, "0")).join("");

/** Listeners walk the whole queue, so a long one tells them of its progress only this often. */
const LONG_QUEUE = 200;
const LONG_QUEUE_PAUSE_MS = 100;

/** One endpoint's durable commands in this tab: it feeds the machine with events, and carries out its orders. */
export class CommandQueue {
  readonly tab = randomId();
  readonly machine = new QueueMachine(this.tab, declaredOwner() ?? servedTo());
  readonly mailbox: Mailbox;
  /** Resolves once storage has been read, or that has failed. */
  readonly ready: Promise<void>;
  /** Resolves once every question so far about who is signed in has been answered, or has failed. */
  identified: Promise<void>;
  online = navigator.onLine;

  readonly #storage: QueueStorage;
  readonly #pacer = new Pacer(
    () => this.#sendRound(),
    () => this.doubt("none"),
  );
  readonly #listeners: (() => void)[] = [];
  readonly #hearHostRequests: () => void;
  #declared?: string;
  #publishing?: "soon" | "later";

  constructor(
    private readonly build: Build,
    /** An absolute URL. */
    readonly endpoint: string,
  ) {
    this.mailbox = new Mailbox(build, endpoint, this.tab);
    this.#storage = new QueueStorage(endpoint, this.machine, {
      changed: () => this.#publish(this.machine.size > LONG_QUEUE ? "later" : "soon"),
      heard: (notice) => this.#hear(notice),
    });
    this.identified = this.ready = this.#storage.readAll();
    this.#hearHostRequests = watchHostRequests(endpoint, (followsForm) =>
      followsForm ? this.doubt("likely") : this.machine.identity.goStale(),
    );

    const lookAgain = (): void => void (document.hidden || this.doubt("possible"));
    addEventListener("online", () => {
      this.#setOnline(true);
      this.doubt("possible");
    });
    addEventListener("offline", () => this.#setOnline(false));
    addEventListener("pageshow", ({ persisted }) => persisted && this.doubt("possible"));
    document.addEventListener("visibilitychange", lookAgain);
    addEventListener("focus", () => (this.machine.paused ? lookAgain() : this.machine.identity.goStale()));
    this.#carryOut(this.machine.start());
    this.#pacer.wake();
  }

  /** The entry is pending at once. If it cannot be stored it leaves again, and this rejects with a `Failure`. */
  async enqueue({ params, ...draft }: Draft): Promise<void> {
    const { endpoint, tab } = this;
    const entry: Entry = {
      ...draft,
      ...packParams(params),
      v: 2,
      id: randomId(),
      endpoint,
      tab,
      issuedAt: Date.now(),
    };
    this.#hearHostRequests();
    // Hosts such as Turbo change the head without loading a page.
    if (declaredOwner() !== this.#declared) this.doubt("certain");
    const orders = this.machine.issue(entry);
    this.#publish("soon");
    await this.#carryOut(orders);
    this.#pacer.send();
  }

  /** Asks who is signed in, and then sends what can be sent. It never rejects. */
  doubt(doubt: Doubt): Promise<void> {
    this.#carryOut(this.machine.doubt(doubt));
    this.#pacer.wake();
    return this.identified;
  }

  async choose(...choice: Parameters<QueueMachine["choose"]>): Promise<void> {
    await this.#carryOut(this.machine.choose(...choice)).catch(this.#report);
    this.#pacer.wake();
  }

  /** `listener` is called after the machine or `online` has changed, whichever tab changed it. */
  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  async #carryOut(orders: Order[]): Promise<void> {
    await Promise.all(orders.map((order) => this.#obey(order)));
  }

  #obey(order: Order): unknown {
    switch (order[0]) {
      case "ask":
        return this.#ask();
      case "add":
        return this.#storage.add(order[1]);
      case "update":
        return this.#storage.update(order[1], order[2]);
      case "remove":
        return this.#remove(order[1], order[2]);
      case "warn":
        return this.#report({
          ...order[2],
          message: `The command "${order[1].name}" is held: ${order[2].message}`,
        });
      case "fail":
        return this.mailbox.deliver(order[1], { error: { ...order[2], held: true } });
      case "remember":
        // Without storage the page still knows its user.
        return this.#storage.remember(order[1], order[2]).catch(() => {});
    }
  }

  /** The request goes out at once, so that it is about the login of its moment. Answers count in order. */
  #ask(): void {
    const declared = declaredOwner();
    const isNews = declared !== this.#declared;
    this.#declared = declared;
    const asking = declared === undefined ? requestOwner(this.build) : undefined;
    this.identified = this.identified.then(async () => {
      const finding = (await asking) ?? (await this.#declaredFinding(declared as string, isNews));
      if (asking) this.#setOnline(finding.failure !== "unreachable");
      const orders = this.machine.identified(finding, Date.now());
      this.#publish("soon");
      await this.#carryOut(orders).catch(this.#report);
    });
  }

  /** What a page declares is as old as the page, so it never overrules a newer page. */
  async #declaredFinding(declared: string, isNews: boolean): Promise<Finding> {
    return { user: isNews ? declared : ((await this.#storage.readLogin())?.user ?? declared) };
  }

  async #remove(entry: Entry, outcome?: Outcome): Promise<void> {
    const wasThere = await this.#storage
      .remove(entry, Boolean(outcome && !outcome.error))
      .catch((failure) => {
        // Writes that find the disk full must not have the command sent again and again.
        this.#report(failure);
        return this.#storage.remove(entry, false);
      });
    this.#pacer.resetBackoff();
    if (wasThere && outcome) this.mailbox.deliver(entry, outcome);
  }

  #hear(notice: Partial<Notice>): void {
    if (notice.change === "login") this.doubt(notice.doubt ?? "likely");
    // Another tab got through, so whatever held this one up may be over.
    else if (notice.change === "removed") this.#pacer.wake();
    else if (notice.change === "added") this.#pacer.send();
  }

  async #sendRound(): Promise<Round> {
    const { machine } = this;
    const next = async (): Promise<ReturnType<QueueMachine["next"]>> => {
      do await this.identified;
      while (machine.identity.isAsking);
      return machine.next(Date.now());
    };
    machine.startRound();
    let step = await next();
    if (step !== "ask" && typeof step === "string") return step;

    await exclusively(this.endpoint, this.tab, async () => {
      await this.#storage.readAll();
      for (step = await next(); step === "ask" || typeof step !== "string"; step = await next()) {
        await this.#carryOut(step === "ask" ? machine.doubt("none") : await this.#send(step));
        this.#publish("later");
      }
    });
    return step as unknown as Round;
  }

  async #send(entry: Entry): Promise<Order[]> {
    const result = await requestCommand(this.build, entry);
    this.#setOnline(result.status > 0);
    return this.machine.answered(entry, result, Date.now());
  }

  readonly #report = ({ code, message }: Failure): void =>
    this.build.report(document.documentElement, code, message);

  #setOnline(online: boolean): void {
    if (online === this.online) return;
    this.online = online;
    this.#publish("soon");
  }

  #publish(when: "soon" | "later"): void {
    if (this.#publishing === "soon" || this.#publishing === when) return;
    this.#publishing = when;
    const publish = (): void => {
      if (this.#publishing !== when) return;
      this.#publishing = undefined;
      this.mailbox.keepOnly(this.machine.identity.counted);
      for (const listener of this.#listeners) {
        try {
          listener();
        } catch (error) {
          reportError(error);
        }
      }
    };
    if (when === "soon") queueMicrotask(publish);
    else setTimeout(publish, LONG_QUEUE_PAUSE_MS);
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
