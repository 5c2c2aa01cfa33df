import type { Build } from "../hub.ts";
import { type Login, writeLogin } from "./entries.ts";
import { needsLogin } from "./finality.ts";
import { ownerIn, requestOwner } from "./requests.ts";
import type { Entry } from "./types.ts";

/** What came of asking who is signed in. */
export type Finding = "known" | "needs_login" | "no_route" | "failed";

/** The entries that this page has issued since the login may have changed. */
interface Doubt {
  ids: Set<string>;
  /** A question has failed, so the answer may be about a later login. */
  late?: boolean;
}

interface Observer {
  reached(isReached: boolean): void;
  /** `unstored` is the login if storage has refused it. */
  changed(unstored?: Login): Promise<void>;
}

/** Finds out who is signed in, and keeps the stored login and the entries' stamps in step with that. */
export class Identity {
  /** When `latest` was last found to hold, by `performance.now()`. */
  checkedAt = -Infinity;
  /** Resolves when all questions so far have been dealt with. */
  latest: Promise<Finding> = Promise.resolve("failed");
  #doubts: Doubt[] = [];
  #declared?: string;

  constructor(
    private readonly build: Build,
    private readonly endpoint: string,
    private readonly observer: Observer,
  ) {}

  get isInDoubt(): boolean {
    return this.#doubts.length > 0;
  }

  /** The page has loaded, or a command may have signed someone in or out. */
  doubt(): Promise<Finding> {
    this.#doubts.push({ ids: new Set() });
    return this.ask();
  }

  /** Tells whether a new entry's stamp is provisional. If so, the next answer settles it. */
  track(id: string): boolean {
    // Hosts such as Turbo change the head without loading a page.
    if (declaredOwner() !== this.#declared) this.doubt();
    return Boolean(this.#doubts.at(-1)?.ids.add(id));
  }

  /** Questions go out at once, so that each is about the login of its moment. Answers count in order. */
  ask(): Promise<Finding> {
    const doubts = [...this.#doubts];
    const declared = declaredOwner();
    const isNews = declared !== this.#declared;
    this.#declared = declared;
    const asking = declared === undefined ? requestOwner(this.build) : undefined;

    this.latest = this.latest.then(async () => {
      const answer = await asking;
      this.checkedAt = performance.now();
      const open = doubts.filter((doubt) => this.#doubts.includes(doubt));
      if (answer) this.observer.reached(answer.status > 0);
      if (answer?.error) {
        for (const doubt of open) doubt.late = true;
        if (needsLogin(answer.status, answer.error.code)) return "needs_login";
        return [404, 405, 501].includes(answer.status) ? "no_route" : "failed";
      }
      this.#doubts = this.#doubts.filter((doubt) => !open.includes(doubt));
      // What a page declares is as old as the page, so it never overrules a newer page.
      const user = answer ? ownerIn(answer.reply) : isNews ? declared : undefined;
      await this.#record(user, answer?.reply.former ?? [], open);
      return "known";
    });
    return this.latest;
  }

  async #record(user: string | undefined, former: string[], doubts: Doubt[]): Promise<void> {
    const decide = (last?: Login): Login => {
      if (user === undefined) return last ?? { v: 1, user: this.#declared ?? "" };
      const hasSignedOut = doubts.some(({ late }) => !late);
      return !user && last?.user && !hasSignedOut ? { ...last, lapsed: true } : { v: 1, user, former };
    };
    const restamp = (entry: Entry, login: Login, last?: Login): Entry | undefined => {
      const doubt = entry.provisional ? doubts.find(({ ids }) => ids.has(entry.id)) : undefined;
      // If another page has seen the login change meanwhile, a late answer is about someone else.
      const isOurs = doubt && (!doubt.late || entry.user === last?.user);
      if (isOurs || entry.user === undefined || former.includes(entry.user))
        return { ...entry, user: login.user, provisional: false };
      return doubt && { ...entry, provisional: false };
    };
    const mustRestamp = doubts.some(({ ids }) => ids.size);
    await writeLogin(this.endpoint, decide, restamp, mustRestamp).then(
      async (wrote) => wrote && this.observer.changed(),
      () => this.observer.changed(decide()),
    );
  }
}

/** How a backend with no `owner` route tells who is signed in. */
const declaredOwner = (): string | undefined =>
  document.querySelector<HTMLMetaElement>('meta[name="holo-owner"]')?.content;
