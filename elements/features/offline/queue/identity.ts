import type { Login } from "./types.ts";

/**
 * How strongly something suggests that the login has changed.
 * - "possible": the page's user stands unless the server names another.
 * - "likely": new commands are nobody's for certain until the server has told. If it then knows
 *   nobody, that may be a sign-out or an expiry, which stays open.
 * - "certain": the same, but nobody means nobody.
 */
export type Doubt = (typeof DOUBTS)[number];
const DOUBTS = ["none", "possible", "likely", "certain"] as const;

const stronger = (one: Doubt, other: Doubt): Doubt =>
  DOUBTS[Math.max(DOUBTS.indexOf(one), DOUBTS.indexOf(other))];
const voidsUser = (doubt: Doubt): boolean => doubt === "likely" || doubt === "certain";

/** What came of asking who is signed in. */
export type Finding =
  | { user: string; former?: string[]; isGuarded?: boolean; givesReceipts?: boolean; failure?: undefined }
  | { failure: "unreachable" | "unavailable" | "no_route" | "foreign" };

interface Question {
  doubt: Doubt;
  /** The commands that were issued while it was open, and whose issuer it decides. */
  ids: Set<string>;
}

/** Who one page's commands belong to, and whose records it may show. The queue's machine drives it. */
export class Identity {
  /** Whom the server last named to this page. */
  signedIn?: string;
  former: string[] = [];
  /** Whose records may be shown. Without one, nobody's are. */
  viewer?: string;
  /** From storage: it may be days old. */
  lastSeen?: Login;
  /** Whom the page is for. It outlives an expired login. */
  #user?: string;
  /** A doubt that no answer has yet laid to rest. */
  #unresolved: Doubt = "none";
  #hasLogins = false;
  #isStale = false;
  readonly #questions: Question[] = [];
  /** The stamps that open questions may still change. */
  readonly #stamps = new Map<string, string | undefined>();

  constructor(servedTo?: string) {
    this.#user = this.viewer = servedTo;
    this.#hasLogins = Boolean(servedTo);
  }

  get hasLogins(): boolean {
    return this.#hasLogins || Boolean(this.lastSeen?.hasLogins || this.lastSeen?.user);
  }

  /** Whose a command issued now would be, if that is known. */
  get issuer(): string | undefined {
    const isVoid = voidsUser(this.#unresolved) || this.#questions.some(({ doubt }) => voidsUser(doubt));
    return isVoid ? undefined : this.#user;
  }

  /** Whose commands the page counts. */
  get counted(): string | undefined {
    return this.#user ?? this.lastSeen?.user;
  }

  get isAsking(): boolean {
    return this.#questions.length > 0;
  }

  isDeciding(id: string): boolean {
    return this.#stamps.has(id);
  }

  /** The login may have changed, but that is worth a request only once a command is issued. */
  goStale(): void {
    this.#isStale = true;
  }

  /** Notes a question, which must go out at once: it is about the login of this moment. */
  ask(doubt: Doubt): void {
    this.#questions.push({ doubt: stronger(doubt, this.#isStale ? "possible" : "none"), ids: new Set() });
    this.#isStale = false;
  }

  get mustAskBeforeStamping(): boolean {
    return this.#isStale || (this.issuer === undefined && !this.isAsking);
  }

  /** A new command's user. Only a question that left before the command was issued may change it. */
  stamp(id: string): string | undefined {
    const { issuer } = this;
    const lastVoiding = this.#questions.findLastIndex(({ doubt }) => voidsUser(doubt));
    for (const { doubt, ids } of this.#questions.slice(Math.max(lastVoiding, 0))) {
      if (doubt === "none" && issuer !== undefined) continue;
      ids.add(id);
      this.#stamps.set(id, issuer);
    }
    return issuer;
  }

  /** Takes the answer to the oldest question. Gives the stamps that change, and what other tabs should make of it. */
  answer(finding: Finding): { stamps: Map<string, string | undefined>; news: Doubt } {
    const question = this.#questions.shift() as Question;
    const doubt = stronger(question.doubt, this.#unresolved);
    const stamps = new Map<string, string | undefined>();
    let news: Doubt = "none";
    if (finding.failure) this.#fail(finding.failure, doubt);
    else {
      this.#hasLogins ||= Boolean(finding.user || finding.isGuarded);
      news = this.#confirm(finding.user, finding.former ?? [], doubt);
    }

    for (const id of question.ids) {
      const before = this.#stamps.get(id);
      const after = finding.failure ? before : this.#restamp(before);
      if (after !== before) stamps.set(id, after);
      this.#stamps.set(id, after);
      const isContested = before !== undefined && after === undefined;
      if (isContested) for (const { ids } of this.#questions) ids.delete(id);
      if (!this.#questions.some(({ ids }) => ids.has(id))) this.#stamps.delete(id);
    }
    return { stamps, news };
  }

  #confirm(user: string, former: string[], doubt: Doubt): Doubt {
    const before = this.#user;
    this.signedIn = this.viewer = user;
    this.former = former;
    const isGone = !user && Boolean(before);
    if (isGone && doubt !== "certain") {
      if (doubt !== "likely") return "possible";
      this.#unresolved = doubt;
      return doubt;
    }
    this.#user = user;
    this.#unresolved = "none";
    return isGone ? "certain" : "likely";
  }

  #fail(failure: Finding["failure"], doubt: Doubt): void {
    const isNewPage = this.#user === undefined;
    if (voidsUser(doubt)) this.#unresolved = doubt;
    // With no network nobody can have signed in, and the records are what the page is for.
    if (!this.hasLogins || (isNewPage && failure === "unreachable")) this.viewer = this.lastSeen?.user;
    else if (voidsUser(doubt) || failure === "foreign") this.viewer = undefined;
  }

  #restamp(stamp: string | undefined): string | undefined {
    const { signedIn } = this;
    if (stamp === undefined) return this.#unresolved === "none" ? this.#user : undefined;
    if (!signedIn || signedIn === stamp) return stamp;
    // One user's page and another's cookies: either of them may have clicked.
    return stamp === "" || this.former.includes(stamp) ? signedIn : undefined;
  }
}
