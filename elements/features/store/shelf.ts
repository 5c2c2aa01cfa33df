import type { RecordId } from "../../model/store-types.ts";
import { recordsKey, resultOf, transact } from "../offline/index.ts";
import type { Item, Write } from "./writes.ts";

/** Whose store, at which endpoint. */
export type Place = [endpoint: string, user: string | undefined, store: string];

export interface Header {
  v: 1;
  version: number;
  /** Goes up whenever the records or the cursor change. */
  revision: number;
  cursor?: unknown;
}

export interface Row {
  v: 1;
  record: Item;
  /** The header's, when the record was last changed. */
  revision: number;
}

/** How many revisions back a tab can catch up without reading every record. */
const JOURNAL_LENGTH = 100;

/** An array sorts after every string and number. */
const under = (prefix: IDBValidKey[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);

/**
 * One user's copy of one store, for the length of a transaction: a header, the settled records, and a log of
 * writes that are shown over them. The user is part of every key, so no read can give another's records.
 */
export class Shelf {
  readonly #objects: IDBObjectStore;
  readonly #place: Place;

  constructor(transaction: IDBTransaction, place: Place) {
    this.#objects = transaction.objectStore("records");
    this.#place = place;
  }

  #key(...rest: RecordId[]): IDBValidKey[] {
    const [endpoint, user, store] = this.#place;
    return recordsKey(endpoint, user, store, ...rest);
  }

  header(): Promise<Header | undefined> {
    return resultOf(this.#objects.get(this.#key("header")));
  }

  putHeader(header: Header): void {
    this.#objects.put(header, this.#key("header"));
  }

  rows(): Promise<Row[]> {
    return resultOf(this.#objects.getAll(under(this.#key("record"))));
  }

  row(id: RecordId): Promise<Row | undefined> {
    return resultOf(this.#objects.get(this.#key("record", id)));
  }

  async record(id: RecordId): Promise<Item | undefined> {
    return (await this.row(id))?.record;
  }

  /** Notes which records a revision has changed. One that replaces them all notes nothing. */
  noteChanged(revision: number, ids: RecordId[]): void {
    this.#objects.put({ v: 1, ids }, this.#key("changed", revision));
    this.#objects.delete(
      IDBKeyRange.bound(this.#key("changed"), this.#key("changed", revision - JOURNAL_LENGTH)),
    );
  }

  /** The ids that have changed after one revision and up to another, if all of those are noted. */
  async changedBetween(from: number, to: number): Promise<Set<RecordId> | undefined> {
    if (from >= to) return;
    const range = IDBKeyRange.bound(this.#key("changed", from + 1), this.#key("changed", to));
    const notes = await resultOf<{ ids: RecordId[] }[]>(this.#objects.getAll(range));
    if (notes.length === to - from) return new Set(notes.flatMap(({ ids }) => ids));
  }

  setRecord(id: RecordId, record: Item | undefined, revision: number): void {
    if (record) this.#objects.put({ v: 1, record, revision } satisfies Row, this.#key("record", id));
    else this.#objects.delete(this.#key("record", id));
  }

  clearRecords(): void {
    this.#objects.delete(under(this.#key("record")));
  }

  log(): Promise<Write[]> {
    return resultOf(this.#objects.getAll(under(this.#key("write"))));
  }

  putWrite(write: Write): void {
    this.#objects.put(write, this.#key("write", write.key));
  }

  deleteWrite({ key }: Write): void {
    this.#objects.delete(this.#key("write", key));
  }
}

/** Rejects with a `Failure`: the storage's, or one that `work` threw. */
export async function withShelf<Result>(
  place: Place,
  mode: IDBTransactionMode,
  work: (shelf: Shelf) => Promise<Result>,
): Promise<Result> {
  let own: unknown;
  try {
    return await transact(["records"], mode, (transaction) =>
      work(new Shelf(transaction, place)).catch((error) => {
        if (typeof error?.code === "string") own = error;
        throw error;
      }),
    );
  } catch (failure) {
    throw own ?? failure;
  }
}

/** Deletes all other users' stores. What is stored under the user's `aliases` becomes theirs. */
export const keepOnly = (endpoint: string, user: string, aliases: (string | undefined)[]): Promise<void> =>
  transact(["records"], "readwrite", async (transaction) => {
    const objects = transaction.objectStore("records");
    const own = recordsKey(endpoint, user);
    for (const name of aliases) {
      const range = under(recordsKey(endpoint, name));
      const [keys, values] = await Promise.all([
        resultOf(objects.getAllKeys(range)),
        resultOf(objects.getAll(range)),
      ]);
      for (const [index, key] of keys.entries())
        objects.put(values[index], [...own, ...(key as IDBValidKey[]).slice(own.length)]);
    }
    objects.delete(IDBKeyRange.bound([endpoint], own, false, true));
    objects.delete(IDBKeyRange.bound([...own, []], [endpoint, []]));
  });
