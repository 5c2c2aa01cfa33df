import type { Failure } from "../../../bridge/wire/protocol.ts";
import type { Header, Shelf } from "./shelf.ts";
import { type BrowserStore, byRecord, isPartial, replay, upgraded, type Write } from "./writes.ts";

function migrating<Result>({ name }: BrowserStore, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    throw {
      code: "migration_failed",
      message: `migrate of the store ${name} threw: ${error}`,
    } satisfies Failure;
  }
}

export const upToDate = (writes: Write[], store: BrowserStore): Write[] =>
  migrating(store, () => writes.map((write) => upgraded(write, store)));

/** The header, once the records are of this tab's version. Migrating needs a transaction that may write. */
export async function currentHeader(shelf: Shelf, store: BrowserStore): Promise<Header> {
  const { name, version, migrate, pulls } = store;
  const stored = await shelf.header();
  if (!stored) return { v: 1, version, revision: 0 };
  if (stored.version === version) return stored;
  if (stored.version > version) {
    const message = `The store ${name} is at version ${stored.version}, and this page knows ${version}. Reload it.`;
    throw { code: "store_outdated", message } satisfies Failure;
  }
  // With no cursor, the next pull replaces everything.
  const header: Header = { v: 1, version, revision: stored.revision + 1 };
  if (migrate) {
    for (const { record } of await shelf.rows()) {
      const { id } = record;
      const migrated = migrating(store, () => migrate(record, stored.version));
      if (migrated?.id !== id) migrating(store, () => refuseOtherId(id));
      shelf.setRecord(id, migrated, header.revision);
    }
  } else if (pulls) shelf.clearRecords();
  shelf.putHeader(header);
  return header;
}

function refuseOtherId(id: unknown): never {
  throw new TypeError(`It must return a record with the id that it was given, ${id}.`);
}

const isLocalOnly = ({ answered }: Write): boolean => !answered;

const supersedes = (later: Write, earlier: Write): boolean =>
  !later.fields ||
  (earlier.fields !== undefined &&
    (isPartial(earlier) || !isPartial(later)) &&
    Object.keys(earlier.fields).every((name) => name in (later.fields as object)));

/** The logged writes that need not stay there. `pending` are those whose commands have no answer yet. */
export function spentWrites(log: Write[], pending: Write[], store: BrowserStore): Write[] {
  const waiting = byRecord(pending);
  return [...byRecord(log)].flatMap(([id, writes]) => {
    const first = waiting.get(id)?.[0];
    // What follows a pending write stays apart from the record, so that it is still shown over that write.
    if (!store.pulls) return writes.filter(({ at }) => !first || at < first.at);
    if (!first && writes.every(({ landed }) => landed)) return writes;
    const local = writes.filter(isLocalOnly);
    const last = local.at(-1);
    // A record that only this browser ever had, and that is now deleted.
    if (!first && last && !last.fields && !last.base && !last.blind && local.length === writes.length)
      return local;
    return local.filter((write, index) => local.slice(index + 1).some((later) => supersedes(later, write)));
  });
}

/** Shortens the log. In a store with no `pull`, what leaves it becomes part of the records. */
export async function compact(shelf: Shelf, pending: Write[], store: BrowserStore): Promise<void> {
  const header = await currentHeader(shelf, store);
  const spent = spentWrites(upToDate(await shelf.log(), store), pending, store);
  for (const write of spent) shelf.deleteWrite(write);
  if (store.pulls || !spent.length) return;
  const revision = header.revision + 1;
  await Promise.all(
    [...byRecord(spent)].map(async ([id, writes]) =>
      shelf.setRecord(id, replay(await shelf.record(id), writes), revision),
    ),
  );
  shelf.noteChanged(revision, [...byRecord(spent).keys()]);
  shelf.putHeader({ ...header, revision });
}
