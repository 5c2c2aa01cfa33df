import type { Build } from "../../../bridge/targets/hub.ts";
import { requestJson } from "../../../bridge/transport/transport.ts";
import { decode } from "../../../bridge/wire/decode.ts";
import { encode } from "../../../bridge/wire/encode.ts";
import type { Failure } from "../../../bridge/wire/protocol.ts";
import { isRecordId, type Pulled, type RecordId } from "../../model/store-types.ts";
import { type Header, type Place, type Shelf, withShelf } from "./shelf.ts";
import { currentHeader, upToDate } from "./upkeep.ts";
import { type BrowserStore, type Item, same, type Write } from "./writes.ts";

type Page = Required<Pulled<Item>>;

async function requestPage(
  build: Build,
  [, user]: Place,
  store: BrowserStore,
  cursor: unknown,
): Promise<Page> {
  const body = encode({ store: store.name, version: store.version, user, cursor }, "pull");
  const reply = decode(JSON.stringify(await requestJson(build, "pull", { body }))) as Page;
  const { changed, deleted = [] } = reply;
  if (
    Array.isArray(changed) &&
    Array.isArray(deleted) &&
    [...changed.map((item) => item?.id), ...deleted].every(isRecordId)
  )
    return { ...reply, deleted, cursor: reply.cursor ?? undefined };
  throw { code: "invalid_reply", message: "The reply is not a list of changed records." } satisfies Failure;
}

/** Takes from a local-only write the fields that something later has set. */
function yieldFields(shelf: Shelf, write: Write, isOverwritten: (name: string) => boolean): void {
  const kept = Object.entries(write.fields ?? {}).filter(([name]) => name === "id" || !isOverwritten(name));
  write.fields = Object.fromEntries(kept) as Item;
  if (kept.length > 1) shelf.putWrite(write);
  else shelf.deleteWrite(write);
}

/** `covered` are the keys of the writes whose commands had succeeded before the request was sent. */
async function storePage(
  shelf: Shelf,
  store: BrowserStore,
  header: Header,
  page: Page,
  covered: string[],
): Promise<void> {
  const { changed, deleted, cursor, more } = page;
  const log = upToDate(await shelf.log(), store);
  const arrived = new Map<RecordId, Item | undefined>(changed.map((record) => [record.id, record]));
  for (const id of deleted) arrived.set(id, undefined);

  if (header.cursor === undefined || arrived.size || !same(cursor, header.cursor)) {
    const revision = header.revision + 1;
    if (header.cursor === undefined) shelf.clearRecords();
    else shelf.noteChanged(revision, [...arrived.keys()]);
    for (const [id, record] of arrived) shelf.setRecord(id, record, revision);
    shelf.putHeader({ ...header, revision, cursor });
  }

  const landed = more ? [] : log.filter(({ key }) => covered.includes(key));
  for (const write of landed) {
    if (store.resolve) shelf.putWrite({ ...write, landed: true });
    else shelf.deleteWrite(write);
  }

  // Local-only writes never reach the server, so here its change is the later one.
  for (const write of log.filter(({ answered }) => !answered)) {
    const { id, base, at } = write;
    const remote = arrived.get(id);
    const later = landed.filter((other) => other.id === id && other.at > at);
    const competes = remote && !store.resolve && !same(remote, base);
    if ((arrived.has(id) && !remote) || later.some(({ fields }) => !fields)) shelf.deleteWrite(write);
    else if (competes || later.length) {
      const changedThere = (name: string): boolean =>
        Boolean(competes) && !same(remote?.[name], base?.[name]);
      yieldFields(
        shelf,
        write,
        (name) => changedThere(name) || later.some(({ fields = {} }) => name in fields),
      );
    }
  }
}

/** Pulls and stores one page, unless `isWanted` has turned false meanwhile. Tells whether to pull again. */
export async function pullPage(
  build: Build,
  place: Place,
  store: BrowserStore,
  isWanted: () => boolean,
): Promise<boolean> {
  const [before, log] = await withShelf(
    place,
    "readwrite",
    async (shelf) => [await currentHeader(shelf, store), await shelf.log()] as const,
  );
  const covered = log.filter(({ answered, landed }) => answered && !landed).map(({ key }) => key);
  const page = await requestPage(build, place, store, before.cursor);
  return withShelf(place, "readwrite", async (shelf) => {
    const header = await currentHeader(shelf, store);
    // Another tab has pulled meanwhile, and what it stored may be newer than this page.
    if (!isWanted() || header.revision !== before.revision) return true;
    await storePage(shelf, store, header, page, covered);
    return page.more === true;
  });
}
