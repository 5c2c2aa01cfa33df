import type { Values } from "../../../bridge/wire/protocol.ts";
import type { RecordId, StoreOptions, StoreRecord } from "../../model/store-types.ts";

export type Item = StoreRecord & Values;

/** What the browser gets of a store's options. */
export type BrowserStore = Pick<StoreOptions<Item>, "name" | "resolve" | "migrate"> & {
  version: number;
  /** It has a `pull`, so its records are the server's. */
  pulls: boolean;
};

/** One change to one record. */
export interface Change {
  id: RecordId;
  /** Absent for a deletion. */
  fields?: Item;
}

/** A change as it is stored, in the log or in a durable command's entry. */
export interface Write extends Change {
  v: 1;
  key: string;
  store: string;
  /** The store's version in the tab that wrote. */
  version: number;
  /** Orders writes. It is the time, but later than every write that the tab had seen. */
  at: number;
  /** The record as it was shown. */
  seen?: Item;
  /** The record as the server had last given it. */
  base?: Item;
  /** The store had not loaded, so `seen` and `base` are unknown. */
  blind?: boolean;
  /** Its command succeeded. It is shown until a pull has brought what the server made of it. */
  answered?: boolean;
  /** That pull has come. It is kept only so that its echo is not taken for a conflict. */
  landed?: boolean;
}

/** Equality of data. What has no entries to compare, such as a Blob, counts as changed. */
export function same(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (!(one instanceof Object && other instanceof Object) || one.constructor !== other.constructor)
    return false;
  if (one instanceof Date) return +one === +other;
  if (one instanceof Map || one instanceof Set) return same([...one], [...(other as Set<unknown>)]);
  if (!Array.isArray(one) && one.constructor !== Object) return false;
  return Object.keys({ ...one, ...other }).every((key) => same((one as Values)[key], (other as Values)[key]));
}

/** It changes some fields of a record that existed, and so cannot stand for that record alone. */
export const isPartial = ({ seen, fields }: Change & Pick<Write, "seen">): boolean =>
  Boolean(fields && Object.keys(seen ?? {}).some((name) => !(name in fields)));

export const applyChange = (record: Item | undefined, change: Change): Item | undefined =>
  change.fields && (record || !isPartial(change)) ? { ...record, ...change.fields } : undefined;

/** Each record's writes, oldest first. Of two with one key, the later in `writes` counts. */
export function byRecord(writes: Write[]): Map<RecordId, Write[]> {
  const groups = new Map<RecordId, Write[]>();
  const distinct = [...new Map(writes.map((write) => [write.key, write])).values()];
  for (const write of distinct.sort((a, b) => a.at - b.at || (a.key < b.key ? -1 : 1))) {
    if (!groups.get(write.id)?.push(write)) groups.set(write.id, [write]);
  }
  return groups;
}

/** Last write wins, field by field. */
export const replay = (record: Item | undefined, writes: Write[]): Item | undefined =>
  writes.filter(({ landed }) => !landed).reduce(applyChange, record);

/**
 * Replays each write on the server's version that it was made on, and calls `resolve` wherever that version has
 * moved on. Nothing of the result is stored, so a write that is refused leaves no trace in it.
 */
export function replayResolving(
  record: Item | undefined,
  writes: Write[],
  resolve: NonNullable<BrowserStore["resolve"]>,
): Item | undefined {
  if (!record || writes.some(({ blind }) => blind)) return replay(record, writes);
  let pulled = writes[0].base;
  let base = pulled;
  let local = pulled;
  const moveTo = (remote: Item | undefined): void => {
    if (same(remote, pulled)) return;
    if (same(local, base)) local = remote;
    else if (local && remote && !same(remote, base) && !same(remote, local))
      local = { ...resolve(local, remote, base), id: record.id };
    pulled = base = remote;
  };
  for (const write of writes) {
    moveTo(write.base);
    local = applyChange(local, write);
    if (write.landed) base = applyChange(base, write);
  }
  moveTo(record);
  return writes.every(({ landed }) => landed) ? record : local;
}

/** Brings a write from an earlier version up to date. `migrate` takes whole records, so a patch is a difference. */
export function upgraded(write: Write, { version, migrate }: BrowserStore): Write {
  if (write.version >= version || !migrate) return write;
  const convert = (record: Item | undefined): Item | undefined =>
    record && migrate(structuredClone(record), write.version);
  const seen = convert(write.seen);
  const after = convert(write.fields && { ...write.seen, ...write.fields });
  const changed = Object.keys({ ...seen, ...after }).filter(
    (name) => !isPartial(write) || name in (write.fields as Item) || !same(seen?.[name], after?.[name]),
  );
  const fields = after && { ...Object.fromEntries(changed.map((name) => [name, after[name]])), id: write.id };
  return { ...write, version, seen, fields, base: convert(write.base) };
}
