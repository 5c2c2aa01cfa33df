import { addEntry, isFor, type Login, readStored, type Stored } from "./entries.ts";
import type { Entry } from "./types.ts";
import { noteQueued } from "./wake.ts";

export type Row = [key: IDBValidKey, entry: Entry];

/** What a tab tells the others that it has stored. */
export type Change = "added" | "removed" | "login";

interface Observer {
  changed(): void;
  /** Another tab's change has been read. */
  heard(change: Change): void;
}

/** This tab's copy of one endpoint's stored entries and login, kept in step with the other tabs'. */
export class Backlog {
  /** Entries on their way into storage, by id. */
  readonly #unsaved = new Map<string, Entry>();
  readonly #channel: BroadcastChannel;
  #stored: Stored = { rows: new Map() };
  #lastRead: Promise<void> = Promise.resolve();
  #nextRead?: Promise<void>;

  constructor(
    private readonly endpoint: string,
    private readonly observer: Observer,
  ) {
    this.#channel = new BroadcastChannel(`holo:v1:queue ${endpoint}`);
    this.#channel.onmessage = async ({ data }) => {
      await this.read();
      observer.heard(data);
    };
  }

  get login(): Login | undefined {
    return this.#stored.login;
  }

  /** Whose entries may be sent. */
  get user(): string | undefined {
    return this.login?.lapsed ? "" : this.login?.user;
  }

  /** Every user's stored entries, oldest first. */
  get entries(): Entry[] {
    return [...this.#stored.rows.values()].filter((entry) => isFor(this.endpoint, entry));
  }

  get unsaved(): Entry[] {
    return [...this.#unsaved.values()];
  }

  /** The next entry to send. */
  head(): Row | undefined {
    return [...this.#stored.rows].find(
      ([, entry]) => isFor(this.endpoint, entry) && entry.user === this.user,
    );
  }

  /** The entry is among `unsaved` at once, until it is stored or storage has refused it. */
  async add(entry: Entry): Promise<void> {
    const adding = addEntry(entry);
    noteQueued(true);
    this.#unsaved.set(entry.id, entry);
    this.observer.changed();
    try {
      await adding;
      await this.tell("added");
    } finally {
      if (this.#unsaved.delete(entry.id)) this.observer.changed();
    }
  }

  /** Drops the copy of a row, so that it is read again if it is still stored. */
  forget(key: IDBValidKey): void {
    this.#stored.rows.delete(key);
  }

  /** For a login that storage has refused. */
  assume(login: Login): void {
    this.#stored = { ...this.#stored, login };
    this.observer.changed();
  }

  /** Catches up with storage. Calls made while one read runs share the next. */
  read(): Promise<void> {
    this.#nextRead ??= this.#lastRead.then(async () => {
      this.#nextRead = undefined;
      // Whoever next stores something is told that storage is broken.
      const stored = await readStored(this.endpoint, this.#stored).catch(() => undefined);
      if (!stored) return;
      this.#stored = stored;
      for (const { id } of this.entries) this.#unsaved.delete(id);
      noteQueued(stored.rows.size + this.#unsaved.size > 0);
      this.observer.changed();
    });
    this.#lastRead = this.#nextRead;
    return this.#nextRead;
  }

  /** Has every tab catch up with what this one has stored. */
  tell(change: Change): Promise<void> {
    this.#channel.postMessage(change);
    return this.read();
  }
}
