import type { CommandReply, Failure } from "../../../../bridge/wire/protocol.ts";
import { type Answer, judge, ownerIn } from "../../../../bridge/wire/verdict.ts";
import { type Doubt, type Finding, Identity } from "./identity.ts";
import { isOverdue, OWNER_UNKNOWN, SIGNED_OUT, UNKNOWN_ISSUER, worsen } from "./trouble.ts";
import type { Entry, Login, Outcome } from "./types.ts";

/** Not every backend checks the owner, so no command leaves on an older answer than this. */
const TRUST_LOGIN_MS = 1000;

/** What the machine wants done. Storage's results come back through `sync`. */
export type Order =
  | [kind: "ask"]
  | [kind: "add", entry: Entry]
  | [kind: "update", entry: Entry, fields: Partial<Entry>]
  | [kind: "remove", entry: Entry, outcome?: Outcome]
  | [kind: "fail" | "warn", entry: Entry, error: Failure]
  | [kind: "remember", login: Login, news: Doubt];

/** An answer to a command, and what it would mean if it is the handler's. */
export type Result = Answer &
  ({ reply: CommandReply; error?: undefined } | { reply?: undefined; error: Failure });

export interface Held {
  entry: Entry;
  reason: Failure;
  /** It may be somebody else's, so its params are not for this page. */
  isForeign: boolean;
}

export const issuerOf = ({ user, provisional }: Entry): string | undefined =>
  provisional ? undefined : user;

/**
 * One tab's view of the queue, and every decision about it. It does no I/O.
 * A command runs as the user who issued it or not at all, and leaves only on its handler's answer or when discarded.
 */
export class QueueMachine {
  readonly identity: Identity;
  /** All users' entries by id, oldest first. */
  #entries = new Map<string, Entry>();
  readonly #unsaved = new Set<string>();
  /** The kinds of command that were refused in this round, and are set aside. */
  readonly #passed = new Set<string>();
  #confirmedAt = -Infinity;
  #isAnswerOwed = false;
  #givesReceipts = false;
  #needsLogin = false;
  #isStuck = false;

  constructor(
    private readonly tab: string,
    servedTo?: string,
  ) {
    this.identity = new Identity(servedTo);
  }

  /** Whose a page is must be asked, unless it says so itself. */
  start(): Order[] {
    const { issuer, hasLogins } = this.identity;
    if (issuer === undefined) return this.doubt("certain");
    return [["remember", { v: 1, user: issuer, hasLogins }, "likely"], ...this.doubt("possible")];
  }

  doubt(doubt: Doubt): Order[] {
    this.identity.ask(doubt);
    return [["ask"]];
  }

  issue(draft: Entry): Order[] {
    const asking = this.identity.mustAskBeforeStamping ? this.doubt("none") : [];
    const entry = { ...draft, user: this.identity.stamp(draft.id) };
    this.#entries.set(entry.id, entry);
    this.#unsaved.add(entry.id);
    return [["add", entry], ...asking];
  }

  /** What storage holds for these ids. `undefined` is an entry that has gone, or was refused. */
  sync(rows: Iterable<[id: string, entry: Entry | undefined]>): void {
    for (const [id, entry] of rows) {
      this.#unsaved.delete(id);
      if (entry) this.#entries.set(id, entry);
      else this.#entries.delete(id);
    }
  }

  /** All that storage holds. */
  syncAll(entries: Entry[], login: Login | undefined): void {
    const unsaved = [...this.#unsaved].map((id) => this.#entries.get(id) as Entry);
    for (const { id } of entries) this.#unsaved.delete(id);
    const all = [...entries, ...unsaved.filter(({ id }) => this.#unsaved.has(id))];
    this.#entries = new Map(all.map((entry) => [entry.id, entry]));
    this.identity.lastSeen = login;
  }

  /** The answer to the oldest open "ask". */
  identified(finding: Finding, now: number): Order[] {
    const { identity } = this;
    const before = identity.signedIn;
    const { stamps, news } = identity.answer(finding);
    this.#confirmedAt = finding.failure ? -Infinity : now;
    // A site with no server is not asked for ever.
    this.#isAnswerOwed = Boolean(finding.failure) && (finding.failure !== "no_route" || identity.hasLogins);
    if (finding.failure) {
      this.#isStuck = true;
      // Only where the route has never answered: a 404 may also be a proxy's, during a deploy.
      const isMissing = finding.failure === "no_route" && identity.counted === undefined;
      const fresh = isMissing ? [...this.#entries.values()].filter(({ trouble }) => !trouble) : [];
      return fresh.flatMap((entry) => this.#refuse(entry, 404, OWNER_UNKNOWN, now));
    }
    const { user, former = [] } = finding;
    this.#givesReceipts = Boolean(finding.givesReceipts);
    if (user !== before) this.#needsLogin = false;
    const orders: Order[] = [["remember", { v: 1, user, former, hasLogins: identity.hasLogins }, news]];
    for (const entry of this.#entries.values()) {
      const issuer = issuerOf(entry);
      let stamp = stamps.has(entry.id) ? stamps.get(entry.id) : issuer;
      if (stamp && former.includes(stamp)) stamp = user;
      // Where nobody has ever been seen to sign in, there is nobody to confuse.
      if (stamp === undefined && !identity.hasLogins && !identity.isDeciding(entry.id)) stamp = "";
      if (stamp !== issuer || stamps.has(entry.id))
        orders.push(["update", entry, { user: stamp, provisional: false, trouble: undefined }]);
    }
    return orders;
  }

  startRound(): void {
    this.#passed.clear();
    this.#isStuck = false;
  }

  /** What to do next in a round of sending. No question may be open. */
  next(now: number): Entry | "ask" | "stuck" | "unfinished" | "done" {
    const { signedIn, counted } = this.identity;
    const head = this.#head(signedIn ?? counted);
    if (!head) return this.#passed.size || this.paused || this.#isAnswerOwed ? "unfinished" : "done";
    if (this.#isStuck) return "stuck";
    return now - this.#confirmedAt < TRUST_LOGIN_MS && now >= this.#confirmedAt ? head : "ask";
  }

  answered(entry: Entry, result: Result, now: number): Order[] {
    const { status, reply, error } = result;
    const verdict = judge(result, { id: entry.id, receipt: this.#givesReceipts && entry.v > 1 });
    this.#needsLogin = verdict === "needs_login";
    if (verdict === "settled") {
      const outcome = error && error.code !== "already_ran" ? { error } : { reply: reply ?? {} };
      // A backend that names the same owner has spared us the question.
      const isSameUser = ownerIn(result.body) === entry.user;
      if (isSameUser) this.#confirmedAt = now;
      const asking = error || isSameUser ? [] : this.doubt("possible");
      return [["remove", entry, outcome], ...asking];
    }
    const failure = error ?? {
      code: "invalid_reply",
      message: "The answer did not come from the command's handler.",
    };
    if (verdict === "refused") return this.#refuse(entry, status, failure, now);
    this.#isStuck = true;
    if (failure.code === "wrong_owner") return this.doubt("possible");
    if (!status) return [];
    const trouble = worsen(entry.trouble, failure, now);
    return [
      ["update", entry, { trouble: { ...trouble, stage: isOverdue(trouble, now) ? "held" : undefined } }],
    ];
  }

  /** What the visitor chose to do with a held command. Only a retry may name none, and is then for all. */
  choose(choice: "retry" | "discard" | "claim", id?: string): Order[] {
    const { issuer } = this.identity;
    const chosen = this.held.filter(
      ({ entry }) => entry.id === id || (choice === "retry" && id === undefined),
    );
    return chosen.flatMap(({ entry }): Order[] => {
      if (choice === "discard") return [["remove", entry]];
      if (choice === "retry") return [["update", entry, { trouble: undefined }]];
      const fields = { user: issuer, provisional: false, trouble: undefined };
      return issuer === undefined ? [] : [["update", entry, fields]];
    });
  }

  /** How many entries there are, of all users. */
  get size(): number {
    return this.#entries.size;
  }

  /** The entries whose optimistic writes the page shows. */
  get pending(): Entry[] {
    const { viewer } = this.identity;
    return [...this.#entries.values()].filter((entry) => {
      const issuer = issuerOf(entry);
      if (issuer !== undefined) return issuer === viewer;
      const isUnconfirmed = this.identity.issuer === undefined || this.identity.isDeciding(entry.id);
      return !this.identity.hasLogins || (entry.tab === this.tab && isUnconfirmed);
    });
  }

  get unsent(): number {
    const { counted } = this.identity;
    let count = 0;
    for (const entry of this.#entries.values()) if (!issuerOf(entry) || entry.user === counted) count++;
    return count;
  }

  get paused(): boolean {
    if (this.#needsLogin && this.unsent > 0) return true;
    return this.identity.signedIn === "" && [...this.#entries.values()].some(issuerOf);
  }

  /** The entries that will not get through without help, or have not for a long time. */
  get held(): Held[] {
    const { identity } = this;
    const held: Held[] = [];
    for (const entry of this.#entries.values()) {
      const issuer = issuerOf(entry);
      const trouble = entry.trouble?.stage && entry.trouble;
      let reason: Failure | undefined;
      if (issuer === undefined) {
        const isOpen = identity.isDeciding(entry.id) || !identity.hasLogins;
        reason = trouble ?? (isOpen ? undefined : UNKNOWN_ISSUER);
      } else if (issuer === identity.viewer) reason = trouble;
      else if (issuer === "" && identity.viewer) reason = SIGNED_OUT;
      if (!reason) continue;
      const isOwn = issuer === undefined ? !identity.hasLogins : issuer === identity.viewer;
      held.push({ entry, reason, isForeign: !isOwn });
    }
    return held;
  }

  #head(user: string | undefined): Entry | undefined {
    if (user === undefined) return;
    for (const entry of this.#entries.values()) {
      if (issuerOf(entry) !== user) continue;
      if (this.#unsaved.has(entry.id)) return;
      const stage = entry.trouble?.stage;
      if (stage !== "parked" && !(stage === "aside" && this.#passed.has(kindOf(entry)))) return entry;
    }
  }

  /** Order matters, so a refused command holds up the rest for as long as a deploy may take. Then it steps aside. */
  #refuse(entry: Entry, status: number, error: Failure, now: number): Order[] {
    const trouble = worsen(entry.trouble, error, now);
    const isHopeless = status === 413 || ["file_unreadable", "owner_unknown"].includes(error.code);
    trouble.stage = isHopeless ? "parked" : isOverdue(trouble, now) ? "aside" : "held";
    if (trouble.stage === "held") this.#isStuck = true;
    if (trouble.stage === "aside") this.#passed.add(kindOf(entry));
    const isNews = trouble.stage !== "held" && trouble.stage !== entry.trouble?.stage;
    const orders: Order[] = [["update", entry, { trouble }]];
    // A login page or a proxy says nothing about the command, so its component is not told that it has failed.
    if (isNews) orders.push([isHopeless || error.code !== "invalid_reply" ? "fail" : "warn", entry, error]);
    return orders;
  }
}

const kindOf = ({ component, name }: Entry): string => `${component} ${name}`;
