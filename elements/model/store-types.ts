import type { Middleware, Server } from "./server-types.ts";

export type RecordId = string | number;

export interface StoreRecord {
  id: RecordId;
}

export type Patch<Item extends StoreRecord> = Pick<Item, "id"> & Partial<Item>;

/** What has happened since a cursor, among the records that one user gets. */
export interface Pulled<Item extends StoreRecord = StoreRecord, Cursor = unknown> {
  /** Whole records, new or changed. */
  changed: readonly Item[];
  /** The ids of records that are gone, or that this user no longer gets. */
  deleted?: readonly Item["id"][];
  /** What the next pull is given. */
  cursor: Cursor;
  /** There is another page, which the browser then pulls at once. */
  more?: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: it comes from a browser; a handler may annotate it
type Unchecked = any;

export interface StoreOptions<Item extends StoreRecord> {
  /** Names the store in the browser's database and on the wire. */
  name: string;
  /** Server code. `cursor` is `undefined` at first, and a visitor's input. Without `pull` the store is local-only. */
  pull?(cursor: Unchecked, server: Server): Pulled<Item> | Promise<Pulled<Item>>;
  /** Runs before `pull`. A component's own middleware does not. */
  middleware?: Middleware[];
  /** What to show when the server has changed `base` into `remote` while local writes made it `local`. */
  resolve?(local: Item, remote: Item, base: Item | undefined): Item;
  /** Raise it when the records' shape changes. Default: 1. */
  version?: number;
  /** Brings a record that was stored under the version `from` up to date. */
  migrate?(record: Unchecked, from: number): Item;
}

declare const holds: unique symbol;

export interface Store<Item extends StoreRecord = StoreRecord> {
  readonly name: string;
  readonly [holds]: Item;
}

export type NamedStores = Record<string, Store>;

export type ListsOf<Stores> = {
  [Name in keyof Stores]: Stores[Name] extends Store<infer Item> ? readonly Readonly<Item>[] : never;
};

export const isRecordId = (id: unknown): id is RecordId => typeof id === "string" || Number.isFinite(id);
