import type { Failure } from "../../../bridge/wire/protocol.ts";
import { NO_RECORDS } from "../../model/store-lists.ts";
import type { RecordId } from "../../model/store-types.ts";
import { report } from "../../runtime/core/errors.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { scheduleRender } from "../../runtime/core/scheduler.ts";
import { coalesce } from "./coalesce.ts";
import { puller } from "./puller.ts";
import type { Session } from "./session.ts";
import { type Row, type Shelf, withShelf } from "./shelf.ts";
import { compact, currentHeader, spentWrites, upToDate } from "./upkeep.ts";
import {
  applyChange,
  type BrowserStore,
  byRecord,
  type Change,
  type Item,
  replay,
  replayResolving,
  same,
  type Write,
} from "./writes.ts";

/** IndexedDB's order: numbers, then strings. */
const byId = ({ id: a }: Item, { id: b }: Item): number =>
  typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === "number" ? -1 : 1;

const toList = (records: Map<RecordId, Item>): readonly Item[] =>
  Object.freeze([...records.values()].sort(byId));

function setOrDelete(records: Map<RecordId, Item>, id: RecordId, record: Item | undefined): void {
  if (record) records.set(id, record);
  else records.delete(id);
}

/** One store as this tab shows it: the settled records, with logged, pending and unsaved writes over them. */
export class LiveStore {
  /** Keeps its identity, as each record does, until it changes. */
  list: readonly Item[] = NO_RECORDS;
  readonly pull: () => void;
  readonly #readers = new Map<AbortSignal, Instance>();
  /** Hears of errors while nobody reads. */
  #lastUser: Instance;
  #shown = new Map<RecordId, Item>();
  #rows = new Map<RecordId, Row>();
  /** Of `#rows`. Absent until they have loaded. */
  #revision?: number;
  /** Whose `#rows` are. */
  #user?: string;
  #log: Write[] = [];
  /** The writes of durable commands, from when they are queued until the log has been read after their answer. */
  readonly #pending = new Map<string, Write>();
  readonly #unsaved = new Set<Write>();
  /** Those of `#unsaved` that the next reading will find. */
  readonly #saved = new Set<Write>();
  #latest = 0;
  #lastFailure?: string;

  constructor(
    readonly store: BrowserStore,
    private readonly session: Session,
    instance: Instance,
  ) {
    this.#lastUser = instance;
    this.pull = puller(session, store, this.load, (failure) => this.#fail(failure));
  }

  /** Renders the component whenever the list changes, for as long as it is mounted. */
  watch(instance: Instance): void {
    const signal = instance.mounted && instance.signal();
    if (!signal || this.#readers.has(signal)) return;
    this.#readers.set(signal, instance);
    signal.addEventListener("abort", () => this.#readers.delete(signal));
  }

  /** The list as it would be after these changes. */
  preview(changes: Change[]): readonly Item[] {
    if (!changes.length) return this.list;
    const records = new Map(this.#shown);
    for (const change of changes)
      setOrDelete(records, change.id, applyChange(records.get(change.id), change));
    return toList(records);
  }

  /** Makes writes of one action's changes, and shows them until they are saved or withdrawn. */
  show(instance: Instance, changes: Change[]): Write[] {
    this.#lastUser = instance;
    const records = new Map(this.#shown);
    const writes = changes.map(({ id, fields }): Write => {
      this.#latest = Math.max(this.#latest + 1, Date.now());
      const write: Write = {
        v: 1,
        key: crypto.getRandomValues(new Uint32Array(3)).join("-"),
        store: this.store.name,
        version: this.store.version,
        at: this.#latest,
        id,
        fields,
        seen: records.get(id),
        base: this.store.pulls ? this.#rows.get(id)?.record : undefined,
        blind: this.#revision === undefined,
      };
      setOrDelete(records, id, applyChange(write.seen, write));
      this.#unsaved.add(write);
      return write;
    });
    this.#update();
    return writes;
  }

  saved(writes: Write[]): void {
    for (const write of writes) this.#saved.add(write);
    this.load();
  }

  withdraw(writes: Write[]): void {
    for (const write of writes) this.#unsaved.delete(write);
    this.#update();
  }

  /** Catches up with the queue. */
  follow(): void {
    const queued = this.#queued();
    for (const write of queued) this.#pending.set(write.key, write);
    this.#update();
    if (this.#pending.size > queued.length) this.load();
  }

  /** Another user is signed in. */
  forget(): void {
    this.#rows = new Map();
    this.#revision = undefined;
    this.#log = [];
    for (const each of [this.#pending, this.#unsaved, this.#saved]) each.clear();
    this.#update();
  }

  readonly load = coalesce(async () => {
    await this.session.settled();
    const { store } = this;
    const place = this.session.placeOf(store);
    const queued = new Set(this.#queued().map(({ key }) => key));
    const answered = [...this.#pending.keys()].filter((key) => !queued.has(key));
    const saved = [...this.#saved];
    try {
      const { revision, rows, log } = await withShelf(place, "readwrite", async (shelf) => {
        const { revision } = await currentHeader(shelf, store);
        const rows = await this.#readRows(
          shelf,
          revision,
          place[1] === this.#user ? this.#revision : undefined,
        );
        return { revision, rows, log: upToDate(await shelf.log(), store) };
      });
      if (!this.session.isCurrent(place)) return;
      this.#rows = rows;
      this.#revision = revision;
      this.#user = place[1];
      const known = new Set(this.#log.map(({ key }) => key));
      // The tab that sent the command may not use this store.
      if (log.some(({ key, answered, landed }) => answered && !landed && !known.has(key))) this.pull();
      this.#log = log;
      for (const write of saved) for (const each of [this.#saved, this.#unsaved]) each.delete(write);
      for (const key of answered) this.#pending.delete(key);
      this.follow();

      const waiting = [...this.#pending.values(), ...this.#unsaved];
      if (spentWrites(log, waiting, store).length) {
        await withShelf(place, "readwrite", (shelf) => compact(shelf, waiting, store));
        this.load();
      } else this.#lastFailure = undefined;
    } catch (failure) {
      // A refused write must go even now.
      for (const key of answered) this.#pending.delete(key);
      this.#update();
      this.#fail(failure as Failure);
    }
  });

  #queued(): Write[] {
    return this.session.queuedWrites().filter(({ store }) => store === this.store.name);
  }

  /** Reads only what has changed since the revision that this tab has, so that a long pull takes linear time. */
  async #readRows(shelf: Shelf, revision: number, known?: number): Promise<Map<RecordId, Row>> {
    if (revision === known) return this.#rows;
    const rows = new Map(this.#rows);
    const changed = known === undefined ? undefined : await shelf.changedBetween(known, revision);
    if (changed) for (const id of changed) rows.delete(id);
    else rows.clear();
    const fresh = changed ? await Promise.all([...changed].map((id) => shelf.row(id))) : await shelf.rows();
    for (const row of fresh) if (row) rows.set(row.record.id, this.#reuse(row));
    return rows;
  }

  #reuse(row: Row): Row {
    const last = this.#rows.get(row.record.id);
    return last && (last.revision === row.revision || same(last.record, row.record)) ? last : row;
  }

  #merge(record: Item | undefined, writes: Write[]): Item | undefined {
    const { resolve, name } = this.store;
    try {
      if (resolve) return replayResolving(record, writes, resolve);
    } catch (error) {
      this.#fail({ code: "resolve_failed", message: `resolve of the store ${name} threw: ${error}` });
    }
    return replay(record, writes);
  }

  #update(): void {
    let pending: Write[] = [];
    try {
      pending = upToDate([...this.#pending.values()], this.store);
    } catch (failure) {
      this.#fail(failure as Failure);
    }
    const records = new Map([...this.#rows].map(([id, { record }]) => [id, record]));
    for (const [id, writes] of byRecord([...this.#unsaved, ...pending, ...this.#log])) {
      const [record, last] = [this.#merge(records.get(id), writes), this.#shown.get(id)];
      setOrDelete(records, id, same(record, last) ? last : record);
      this.#latest = Math.max(this.#latest, writes[writes.length - 1].at);
    }
    if (
      records.size === this.#shown.size &&
      [...records].every(([id, record]) => this.#shown.get(id) === record)
    )
      return;
    this.#shown = records;
    this.list = toList(records);
    for (const instance of this.#readers.values()) scheduleRender(instance);
  }

  /** Reports a failure, but not again while it lasts. */
  #fail({ code, message }: Failure): void {
    if (message === this.#lastFailure) return;
    this.#lastFailure = message;
    if (code === "store_outdated") this.session.build.stale();
    const [reader = this.#lastUser] = this.#readers.values();
    report(reader, code, message);
  }
}
