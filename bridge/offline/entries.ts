import { ALL_STORES, resultOf, transact } from "./database.ts";
import type { Entry } from "./types.ts";

/** The last answer that any tab had about who is signed in. */
export interface Login {
  v: 1;
  user: string;
  /** The server has stopped knowing `user`, who did not sign out. New commands are still theirs. */
  lapsed?: boolean;
  /** What `user` was called under the server's older secrets. */
  former?: string[];
}

export interface Stored {
  /** Every endpoint's entries, by key and in order. */
  rows: Map<IDBValidKey, Entry>;
  login?: Login;
}

/** The queue's keys in `meta` start with "queue:". */
const loginKey = (endpoint: string): string => `queue:login ${endpoint}`;

const readLogin = (transaction: IDBTransaction, endpoint: string): Promise<Login | undefined> =>
  resultOf(transaction.objectStore("meta").get(loginKey(endpoint)));

export const isFor = (endpoint: string, entry: Entry): boolean =>
  entry.v === 1 && entry.endpoint === endpoint;

/** Reads only the rows that may differ from `before`, so that a long queue drains in linear time. */
export const readStored = (endpoint: string, before: Stored): Promise<Stored> =>
  transact(["commands", "meta"], "readonly", async (transaction) => {
    const commands = transaction.objectStore("commands");
    const login = await readLogin(transaction, endpoint);
    const rows = (await resultOf(commands.getAllKeys())).map(async (key): Promise<[IDBValidKey, Entry]> => {
      const known = before.rows.get(key);
      const isCurrent = known && !known.provisional && login?.user === before.login?.user;
      return [key, isCurrent ? known : await resultOf(commands.get(key))];
    });
    return { rows: new Map(await Promise.all(rows)), login };
  });

/** Stamps an entry with the last known owner, and stores it. */
export const addEntry = (entry: Entry): Promise<void> =>
  transact(["commands", "meta"], "readwrite", async (transaction) => {
    const login = await readLogin(transaction, entry.endpoint);
    const provisional = entry.provisional || !login;
    await resultOf(transaction.objectStore("commands").add({ ...entry, user: login?.user, provisional }));
  });

/** Ends the chance of a new stamp before an entry is first sent. Gives the entry as it now stands. */
export const fixStamp = (key: IDBValidKey, user: string | undefined): Promise<Entry | undefined> =>
  transact(["commands"], "readwrite", async (transaction) => {
    const commands = transaction.objectStore("commands");
    const entry: Entry | undefined = await resultOf(commands.get(key));
    if (!entry || entry.user !== user) return;
    entry.provisional = false;
    await resultOf(commands.put(entry, key));
    return entry;
  });

/** Stores the login that `decide` makes of the last one, and what `restamp` gives. Tells whether it wrote. */
export const writeLogin = (
  endpoint: string,
  decide: (last?: Login) => Login,
  restamp: (entry: Entry, login: Login, last?: Login) => Entry | undefined,
  mustRestamp: boolean,
): Promise<boolean> =>
  transact(["commands", "meta"], "readwrite", async (transaction) => {
    const last = await readLogin(transaction, endpoint);
    const login = decide(last);
    if (!mustRestamp && login.user === last?.user && login.lapsed === last.lapsed) return false;
    transaction.objectStore("meta").put(login, loginKey(endpoint));
    const commands = transaction.objectStore("commands");
    const [keys, entries] = await Promise.all([resultOf(commands.getAllKeys()), resultOf(commands.getAll())]);
    for (const [index, entry] of entries.entries()) {
      const changed = isFor(endpoint, entry) && restamp(entry, login, last);
      if (changed) commands.put(changed, keys[index]);
    }
    return true;
  });

/**
 * Tells whether the entry was still there: of two tabs that had the same answer, only one acts on it.
 * `alongside` writes in the same transaction.
 */
export const removeEntry = (
  key: IDBValidKey,
  alongside?: (transaction: IDBTransaction, entry: Entry) => void,
): Promise<boolean> =>
  transact(ALL_STORES, "readwrite", async (transaction) => {
    const commands = transaction.objectStore("commands");
    const entry: Entry | undefined = await resultOf(commands.get(key));
    if (!entry) return false;
    commands.delete(key);
    alongside?.(transaction, entry);
    return true;
  });
