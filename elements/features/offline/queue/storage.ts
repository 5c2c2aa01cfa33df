import { ALL_STORES, resultOf, transact } from "./database.ts";
import { noteQueued } from "./flag.ts";
import type { Doubt } from "./identity.ts";
import { keepWrites } from "./kept-writes.ts";
import type { QueueMachine } from "./machine.ts";
import type { Entry, Login } from "./types.ts";

/** What a tab tells the others that it has stored. Version 0.1 names only the change. */
export type Notice =
  | { change: "added" | "changed" | "removed"; id: string; key: IDBValidKey }
  | { change: "login"; doubt: Doubt };

interface Observer {
  changed(): void;
  /** Another tab's change has been read. */
  heard(notice: Partial<Notice>): void;
}

/** One endpoint's stored entries and login. Every result goes to the machine, in the order of the transactions. */
export class QueueStorage {
  readonly #keys = new Map<string, IDBValidKey>();
  readonly #channel: BroadcastChannel;
  readonly #loginKey: string;

  constructor(
    private readonly endpoint: string,
    private readonly machine: QueueMachine,
    private readonly observer: Observer,
  ) {
    this.#loginKey = `queue:login ${endpoint}`;
    this.#channel = new BroadcastChannel(`holo:v1:queue ${endpoint}`);
    this.#channel.onmessage = async ({ data }) => {
      const notice = typeof data === "string" ? { change: data } : data;
      // The doubt cannot wait for the disk: a command may be issued meanwhile.
      if (notice.change === "login") this.readAll();
      else await (notice.key ? this.#readOne(notice.id, notice.key) : this.readAll());
      observer.heard(notice);
    };
  }

  /** If storage is broken, whoever next stores something is told. */
  async readAll(): Promise<void> {
    const stored = await transact(["commands", "meta"], "readonly", (transaction) => {
      const commands = transaction.objectStore("commands");
      return Promise.all([
        resultOf(commands.getAllKeys()),
        resultOf<Entry[]>(commands.getAll()),
        resultOf<Login | undefined>(transaction.objectStore("meta").get(this.#loginKey)),
      ]);
    }).catch(() => undefined);
    if (!stored) return;
    const [keys, entries, login] = stored;
    const isOurs = ({ v, endpoint }: Entry): boolean => v <= 2 && endpoint === this.endpoint;
    this.#keys.clear();
    for (const [index, entry] of entries.entries()) if (isOurs(entry)) this.#keys.set(entry.id, keys[index]);
    this.machine.syncAll(entries.filter(isOurs), login);
    noteQueued(keys.length > 0 || this.machine.unsent > 0);
    this.observer.changed();
  }

  readLogin(): Promise<Login | undefined> {
    return transact(["meta"], "readonly", (transaction) =>
      resultOf(transaction.objectStore("meta").get(this.#loginKey)),
    ).catch(() => undefined);
  }

  /** Rejects with a `Failure`. */
  async add(entry: Entry): Promise<void> {
    noteQueued(true);
    const adding = transact(["commands"], "readwrite", async (transaction) => {
      const key = await resultOf(transaction.objectStore("commands").add(entry));
      // Known from here on, for an update whose transaction starts as this one ends.
      this.#keys.set(entry.id, key);
      return key;
    });
    try {
      this.#tell("added", entry.id, await adding, entry);
    } catch (failure) {
      this.#take(entry.id, undefined);
      throw failure;
    }
  }

  async update({ id }: Entry, fields: Partial<Entry>): Promise<void> {
    const [key, entry] = await transact(["commands"], "readwrite", async (transaction) => {
      const [key, stored] = await this.#find(transaction, id);
      const entry = stored && { ...stored, ...fields };
      if (entry) transaction.objectStore("commands").put(entry, key);
      return [key, entry] as const;
    });
    this.#tell("changed", id, key, entry);
  }

  /** Tells whether the entry was still there: of two tabs that had the same answer, only one acts on it. */
  async remove({ id }: Entry, keepsWrites: boolean): Promise<boolean> {
    const [key, entry, isLast] = await transact(ALL_STORES, "readwrite", async (transaction) => {
      const commands = transaction.objectStore("commands");
      const [key, entry] = await this.#find(transaction, id);
      if (entry) commands.delete(key);
      if (entry && keepsWrites) keepWrites(transaction, entry);
      return [key, entry, this.#keys.size <= 1 && !(await resultOf(commands.count()))] as const;
    });
    this.#tell("removed", id, key, undefined);
    if (isLast && !this.machine.unsent) noteQueued(false);
    return Boolean(entry);
  }

  /** Other tabs are told only of another user. */
  async remember(login: Login, doubt: Doubt): Promise<void> {
    const [last, next] = await transact(["meta"], "readwrite", async (transaction) => {
      const meta = transaction.objectStore("meta");
      const last: Login | undefined = await resultOf(meta.get(this.#loginKey));
      const next = { ...login, hasLogins: Boolean(login.hasLogins || last?.hasLogins || last?.user) };
      if (JSON.stringify(next) !== JSON.stringify(last)) meta.put(next, this.#loginKey);
      return [last, next];
    });
    this.machine.identity.lastSeen = next;
    if (last?.user !== login.user) this.#channel.postMessage({ change: "login", doubt } satisfies Notice);
  }

  /** The keys count up from 1, so 0 finds nothing. */
  async #find(transaction: IDBTransaction, id: string): Promise<[IDBValidKey, Entry | undefined]> {
    const commands = transaction.objectStore("commands");
    // Only a request's result shows that earlier transactions have ended, and that the key is known.
    if (!this.#keys.has(id)) await resultOf(commands.get(0));
    const key = this.#keys.get(id) ?? 0;
    return [key, await resultOf(commands.get(key))];
  }

  async #readOne(id: string, key: IDBValidKey): Promise<void> {
    await transact(["commands"], "readonly", (transaction) =>
      resultOf<Entry | undefined>(transaction.objectStore("commands").get(key)),
    ).then(
      (entry) => this.#take(id, entry, key),
      () => {},
    );
  }

  #take(id: string, entry: Entry | undefined, key?: IDBValidKey): void {
    if (entry && key) this.#keys.set(id, key);
    else this.#keys.delete(id);
    this.machine.sync([[id, entry]]);
    this.observer.changed();
  }

  #tell(
    change: "added" | "changed" | "removed",
    id: string,
    key: IDBValidKey,
    entry: Entry | undefined,
  ): void {
    this.#channel.postMessage({ change, id, key } satisfies Notice);
    this.#take(id, entry, key);
  }
}
