import express from "express";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, islandsReady, startSite } from "../../support/site.ts";
import { expectStored } from "../../support/stored.ts";

/** The server's data. A change is `[user, id, record]`, and a cursor is a place in the list of them. */
const db = {
  changes: [],
  cursors: [],
  pageSize: 2,
  gate: undefined,
  /** How many pulls are still to fail. */
  outages: 0,
  set: (id, fields, user?) => db.changes.push([user, id, fields && { id, ...fields }]),
  get: (id) => db.changes.findLast((change) => change[1] === id)?.[2],
  pull(cursor, user) {
    db.cursors.push(cursor);
    if (db.outages-- > 0) throw new Error("The database is away.");
    const end = Math.min((cursor ?? 0) + db.pageSize, db.changes.length);
    const page = db.changes.slice(cursor, end).filter((change) => change[0] === user);
    const last = [...new Map(page.map(([, id, record]) => [id, record]))];
    return {
      changed: last.flatMap(([, record]) => record ?? []),
      deleted: last.flatMap(([id, record]) => (record ? [] : id)),
      cursor: end,
      more: end < db.changes.length,
    };
  },
};
globalThis.storeTestDb = db;

/** Holds back the server's commands until the result is called. */
function holdCommands() {
  let release: (value?) => void;
  db.gate = new Promise((resolve) => {
    release = resolve;
  });
  return release;
}

const IMPORT =
  'import { drafts, merged, tickets } from "./stores.ts"; const all = { drafts, merged, tickets };';
const SHOW = 'const show = (list) => list.map((record) => Object.values(record).join(":")).join(" ");';

const files = (drafts = "") => ({
  "stores.ts": `
    import { store } from "hologram-islands";
    export const tickets = store({ name: "tickets", pull: (cursor, server) => globalThis.storeTestDb.pull(cursor, server.userId) });
    export const merged = store({
      name: "merged",
      pull: (cursor, server) => globalThis.storeTestDb.pull(cursor, server.userId),
      resolve(local, remote, base) {
        if (remote.text === "unmergeable") throw new Error("No way.");
        return { ...remote, text: [local.text, remote.text, base.text].join("/") };
      },
    });
    export const drafts = store({ name: "drafts", ${drafts} });`,
  "writer.ts": componentSource(
    "<output>{@read}</output>",
    `stores: { drafts },
     state: { read: "" },
     derived: { count: ({ drafts }) => drafts.length },
     actions: {
       write({ to, put, remove, send }, c) {
         const written = put ? c.putRecord(all[to], put) : c.deleteRecord(all[to], remove);
         const next = written.putState("read", written.stores.drafts.length + "," + written.derived.count);
         return send ? next.putCommand({ name: "save", params: { put, remove, ...send }, durable: true }) : next;
       },
       unstorable: (_, c) => c.putRecord(drafts, { id: "fine" }).putRecord(drafts, { id: "bad", run() {} }),
       send: (command, c) => c.putCommand(command),
       pull: ({ to }, c) => c.pullStore(all[to]),
     },
     commands: {
       async save({ put, remove, refuse, instead }, server) {
         const db = globalThis.storeTestDb;
         await db.gate;
         if (refuse) return server.putStatus(422);
         db.set(put?.id ?? remove, put && { ...db.get(put.id), ...put, ...instead }, server.userId);
         return server;
       },
       login: ({ user }, server) => (user ? server.putUserId(user) : server.deleteUserId()),
     },`,
    IMPORT,
  ),
  "reader.ts": componentSource(
    '<p id="drafts">{show(@drafts)}</p><p id="tickets">{@shown}</p>',
    "stores: { drafts, tickets }, derived: { shown: ({ tickets }) => show(tickets) },",
    IMPORT + SHOW,
  ),
  "merging.ts": componentSource('<p id="merged">{show(@merged)}</p>', "stores: { merged },", IMPORT + SHOW),
  "rows.ts": componentSource(
    '<ul>{%for row <- @drafts, key: row.id}<li>{row.text}</li>{/for}<li id="last"><input /></li></ul>',
    "stores: { drafts },",
    IMPORT,
  ),
});

const WRITER = '<holo-writer cid="w"></holo-writer>';
const BOTH = `${WRITER}<holo-reader></holo-reader>`;

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files());
});
beforeEach(
  () => void Object.assign(db, { changes: [], cursors: [], pageSize: 2, gate: undefined, outages: 0 }),
);

const act = (page, name, params = {}) =>
  page.evaluate(([name, params]) => Hologram.dispatchAction(name, "w", params), [name, params]);
const write = (page, to, put, send?) => act(page, "write", { to, put, send });
const codes = (page) => expect.poll(async () => (await page.errors()).map(({ code }) => code));

async function visit(page, url) {
  await page.goto(url);
  await islandsReady(page, site.result.islands);
  return page;
}
const reload = (page) => visit(page, page.url());
const secondTab = async (page) => visit(await page.context().newPage(), page.url());

test("local-only writes show at once, in other islands and tabs, after a reload and after hydration", async () => {
  const page = await site.open(BOTH);
  const other = await secondTab(page);
  const atOnce = await page.evaluate(async () => {
    Hologram.dispatchAction("write", "w", { to: "drafts", put: { id: "b", text: "one", mark: "x" } });
    await Promise.resolve();
    return ["output", "#drafts"].map((selector) => document.querySelector(selector).textContent);
  });
  expect(atOnce).toEqual(["1,1", "b:one:x"]);
  await expectText(other, "#drafts").toBe("b:one:x");
  await write(other, "drafts", { id: "b", text: "two" });
  await write(other, "drafts", { id: "a", text: "first" });
  await write(other, "drafts", { id: "c", text: "gone" });
  await act(other, "write", { to: "drafts", remove: "c" });
  await expectText(page, "#drafts").toBe("a:first b:two:x");
  await expectStored(page, "records").not.toContain("gone");
  await expectText(await reload(page), "#drafts").toBe("a:first b:two:x");

  // The store has loaded by now, while the server's markup has no rows.
  await page.evaluate(
    async (html) => {
      document.body.insertAdjacentHTML("beforeend", html);
      window.last = document.querySelector("#last");
      window.last.firstChild.value = "typed";
    },
    await site.render("holo-rows"),
  );
  await expect.poll(() => page.locator("li").allTextContents()).toEqual(["first", "two", ""]);
  expect(await page.evaluate(() => document.querySelector("#last") === window.last)).toBe(true);
  expect(await page.inputValue("#last input")).toBe("typed");
  expect([await page.errors(), page.uncaught, db.changes]).toEqual([[], [], []]);
});

test("pulls go page by page from the stored cursor: on load, on request, on events and after a command", async () => {
  for (const id of ["a", "b", "c"]) db.set(id, { text: "1" });
  const page = await site.open(BOTH);
  await expectText(page, "#tickets").toBe("a:1 b:1 c:1");
  expect(db.cursors).toEqual([undefined, 2]);

  db.set("a", undefined);
  await act(page, "pull", { to: "tickets" });
  await expectText(page, "#tickets").toBe("b:1 c:1");
  db.set("b", { text: "2" });
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expectText(page, "#tickets").toBe("b:2 c:1");
  db.set("c", { text: "3" });
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expectText(page, "#tickets").toBe("b:2 c:3");
  await act(page, "send", { name: "save", params: { remove: "b" } });
  await expectText(page, "#tickets").toBe("c:3");
  await act(page, "send", { name: "save", params: { put: { id: "d", text: "4" } }, durable: true });
  await expectText(page, "#tickets").toBe("c:3 d:4");
  db.set("c", undefined);
  await expectText(await reload(page), "#tickets").toBe("d:4");
  expect(db.cursors.lastIndexOf(undefined)).toBe(0);
  expect(await page.errors()).toEqual([]);
});

test("3,000 records in pages of 100 cost at most 15,000 row reads, and another tab gets them all", async () => {
  const page = await site.open(BOTH);
  const other = await secondTab(page);
  await page.evaluate(() => {
    window.reads = 0;
    for (const method of ["get", "getAll", "getAllKeys", "openCursor"]) {
      const original = IDBObjectStore.prototype[method];
      IDBObjectStore.prototype[method] = function (...given) {
        const request = original.apply(this, given);
        request.addEventListener("success", () => (window.reads += request.result?.length ?? 1));
        return request;
      };
    }
  });
  db.pageSize = 100;
  for (let id = 0; id < 3000; id++) db.set(id, {});
  db.set(7, undefined);
  await act(page, "pull", { to: "tickets" });
  const expected = [...Array(3000).keys()].filter((id) => id !== 7).join(" ");
  for (const tab of [page, other])
    await tab.waitForFunction((text) => document.querySelector("#tickets").textContent === text, expected, {
      timeout: 60_000,
      polling: 100,
    });
  const reads = await page.evaluate(() => window.reads);
  expect(reads).toBeGreaterThanOrEqual(3000);
  expect(reads).toBeLessThanOrEqual(15_000);
}, 90_000);

test("a pull that fails is reported, and is tried again by itself", async () => {
  db.set("a", { text: "1" });
  db.outages = 1;
  const page = await site.open(BOTH);
  await expectText(page, "#tickets").toBe("a:1");
  await codes(page).toEqual(["pull_failed"]);
});

test("local-first writes outlast a reload with no server, never flicker, and end as the server made them", async () => {
  db.set("old", { text: "1" });
  const page = await site.open(BOTH);
  await expectText(page, "#tickets").toBe("old:1");
  const api = /\/hologram\/(owner|command|pull)$/;
  await page.route(api, (route) => route.abort());
  await write(page, "tickets", { id: "new", text: "mine" }, { instead: { text: "MINE" } });
  await act(page, "write", { to: "tickets", remove: "old", send: {} });
  await expectStored(page, "commands").toMatch(/"id":"new".*"id":"old"/);
  await expectText(await reload(page), "#tickets").toBe("new:mine");

  await page.unroute(api);
  await page.evaluate(() => {
    const list = document.querySelector("#tickets");
    window.shown = [];
    new MutationObserver(() => window.shown.push(list.textContent)).observe(list, {
      subtree: true,
      characterData: true,
    });
    dispatchEvent(new Event("online"));
  });
  await expectText(page, "#tickets").toBe("new:MINE");
  await expectStored(page, "records").not.toContain('"fields"');
  expect(await page.evaluate(() => window.shown)).toEqual(["new:MINE"]);
  expect(await page.errors()).toEqual([]);
});

test("a refusal rolls back its own writes, and keeps later ones of both kinds", async () => {
  db.set("a", { text: "1", status: "open", mark: "-" });
  const page = await site.open(BOTH);
  await expectText(page, "#tickets").toBe("a:1:open:-");
  const release = holdCommands();
  await write(page, "tickets", { id: "a", text: "refused", mark: "refused" }, { refuse: true });
  await write(page, "tickets", { id: "a", status: "closed" }, {});
  await write(page, "tickets", { id: "a", mark: "local" });
  await write(page, "drafts", { id: "x", text: "refused", mark: "-" }, { refuse: true });
  await write(page, "drafts", { id: "x", mark: "orphan" });
  await write(page, "drafts", { id: "y", text: "sent" }, { put: undefined, remove: "none" });
  await write(page, "drafts", { id: "y", text: "later" });
  await expectText(page, "#tickets").toBe("a:refused:closed:local");
  await expectText(page, "#drafts").toBe("x:refused:orphan y:later");
  release();
  await expectStored(page, "commands").toBe("[]");
  await codes(page).toEqual(["halted", "halted"]);
  for (const load of [() => page, () => reload(page)]) {
    await expectText(await load(), "#tickets").toBe("a:1:closed:local");
    await expectText(page, "#drafts").toBe("y:later");
  }
});

test("by default the last write to each field wins", async () => {
  db.set("a", { text: "1", status: "open", mark: "-", star: "-" });
  const page = await site.open(BOTH);
  await expectText(page, "#tickets").toBe("a:1:open:-:-");
  const release = holdCommands();
  await write(page, "tickets", { id: "a", mark: "local", star: "local" });
  await write(page, "tickets", { id: "a", text: "mine" }, {});
  await expectStored(page, "records").toContain("local");
  db.set("a", { text: "theirs", status: "closed", mark: "theirs", star: "-" });
  await act(page, "pull", { to: "tickets" });
  await expectText(page, "#tickets").toBe("a:mine:closed:theirs:local");
  release();
});

test("resolve settles a conflict while the write is pending, and a later write shows as it is", async () => {
  db.set("a", { text: "base" });
  const page = await site.open(`${WRITER}<holo-merging></holo-merging>`);
  await expectText(page, "#merged").toBe("a:base");
  const release = holdCommands();
  await write(page, "merged", { id: "a", text: "local" }, { refuse: true });
  db.set("a", { text: "remote" });
  await act(page, "pull", { to: "merged" });
  await expectText(page, "#merged").toBe("a:local/remote/base");
  await write(page, "merged", { id: "a", text: "again" }, { instead: { text: "AGAIN" } });
  await expectText(page, "#merged").toBe("a:again");
  release();
  await expectText(page, "#merged").toBe("a:AGAIN");
  await expectStored(page, "records").not.toContain('"fields"');
});

test("when resolve throws, that is reported and the local write stands over the pulled record", async () => {
  db.set("a", { text: "base", mark: "x" });
  const page = await site.open(`${WRITER}<holo-merging></holo-merging>`);
  await expectText(page, "#merged").toBe("a:base:x");
  await write(page, "merged", { id: "a", text: "local" });
  db.set("a", { text: "unmergeable", mark: "y" });
  await act(page, "pull", { to: "merged" });
  await expectText(page, "#merged").toBe("a:local:y");
  await codes(page).toEqual(["resolve_failed"]);
});

test("a change of user clears every store in every tab, and a new page never shows the last user's", async () => {
  db.set("a", { text: "ann's" }, "ann");
  db.set("b", { text: "bob's" }, "bob");
  const page = await site.open(BOTH);
  await act(page, "send", { name: "login", params: { user: "ann" } });
  await expectText(page, "#tickets").toBe("a:ann's");
  await write(page, "drafts", { id: "d", text: "ann's" });
  const other = await secondTab(page);
  await expectText(other, "#drafts").toBe("d:ann's");

  await act(page, "send", { name: "login" });
  for (const tab of [page, other]) await expectText(tab, "holo-reader").toBe("");
  await expectStored(page, "records").not.toContain("ann's");
  await other.close();

  await act(page, "send", { name: "login", params: { user: "ann" } });
  await expectText(page, "#tickets").toBe("a:ann's");
  // As a host's own login form does, this changes the user without the page's knowing.
  await page.request.post(`${site.origin}/hologram/command`, {
    data: { component: "holo-writer", name: "login", params: { user: "bob" } },
  });
  await page.addInitScript(() => {
    window.shown = "";
    new MutationObserver(() => {
      window.shown += document.querySelector("holo-reader")?.textContent;
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await expectText(await reload(page), "#tickets").toBe("b:bob's");
  expect(await page.evaluate(() => window.shown)).not.toContain("ann's");
  await expectStored(page, "records").not.toContain("ann's");
});

test("a write that cannot be stored is an error, and is undone", async () => {
  const page = await site.open(BOTH);
  await write(page, "drafts", { id: "a", text: "kept" });
  await expectStored(page, "records").toContain('"record"');
  await act(page, "unstorable");
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = IDBObjectStore.prototype.add = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await write(page, "drafts", { id: "a", text: "lost" });
  await write(page, "tickets", { id: "b", text: "lost" }, {});
  await codes(page).toEqual(["action_failed", "storage_full", "storage_full"]);
  await expectText(page, "holo-reader").toBe("a:kept");

  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await reload(page);
  await codes(page).toContain("storage_unavailable");
  await write(page, "drafts", { id: "a", text: "lost" });
  await expect.poll(async () => (await page.errors()).at(-1).message).toContain("A write was undone");
  await expectText(page, "holo-reader").toBe("");
  expect([page.uncaught, db.changes]).toEqual([[], []]);
});

test("a new version migrates records and pending writes, and an older tab is told", async () => {
  const next = await startSite(
    files('version: 2, migrate: ({ id, text, mark }, from) => ({ id, title: text + "!" + from, mark })'),
  );
  const page = await newPage();
  await visit(page, site.publish(BOTH));
  await write(page, "drafts", { id: "a", text: "one", mark: "x" });
  await write(page, "drafts", { id: "b", text: "two", mark: "y" });
  await expectStored(page, "records").toContain('"record":{"id":"b"');
  const release = holdCommands();
  await write(page, "drafts", { id: "b", text: "pending" }, {});
  await expectStored(page, "commands").toContain("pending");

  site.host.use("/next", express.static(`${next.out}/client`));
  const head = '<script src="/next/holo.js" data-endpoint="/hologram"></script>';
  const newer = await visit(await page.context().newPage(), site.publish(BOTH, head));
  await expectText(newer, "#drafts").toBe("a:one!1:x b:pending!1:y");
  release();
  await expectStored(newer, "records").toContain('"record":{"id":"b","title":"pending!1"');
  await codes(page).toContain("store_outdated");
});

test("a migration that fails halfway is reported, and leaves every record as it was", async () => {
  const next = await startSite(
    files('version: 2, migrate: ({ id, text }) => ({ id: id === "b" ? "other" : id, title: text })'),
  );
  const page = await site.open(BOTH);
  await write(page, "drafts", { id: "a", text: "one" });
  await write(page, "drafts", { id: "b", text: "two" });
  await expectStored(page, "records").toContain('"record":{"id":"b"');
  const earlier = page.url();

  site.host.use("/faulty", express.static(`${next.out}/client`));
  await visit(page, site.publish(BOTH, '<script src="/faulty/holo.js" data-endpoint="/hologram"></script>'));
  await codes(page).toEqual(["migration_failed"]);
  await expectText(page, "#drafts").toBe("");
  await expectText(await visit(page, earlier), "#drafts").toBe("a:one b:two");
});

test("the queue that stores need is not listed among the islands", () => {
  expect(site.result.islands.map(({ tag }) => tag)).toEqual([
    "holo-merging",
    "holo-reader",
    "holo-rows",
    "holo-writer",
  ]);
});

test("a user's records are kept when a new secret gives them another name", async () => {
  const page = await newPage();
  let json = { owner: "first", former: [] };
  await page.route("**/hologram/owner", (route) => route.fulfill({ json }));
  await visit(page, site.publish(`${WRITER}<holo-rows></holo-rows>`));
  await write(page, "drafts", { id: "a", text: "kept" });
  await expectStored(page, "records").toContain('"record"');
  json = { owner: "second", former: ["first"] };
  await expectText(await reload(page), "ul").toBe("kept");
});
