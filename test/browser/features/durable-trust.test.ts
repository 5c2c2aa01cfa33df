import express from "express";
import session from "express-session";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { SECRET } from "../../support/commands.ts";
import { launchProfile } from "../../support/launch.ts";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource, writeProject } from "../../support/project.ts";
import { expectText, hostDocument, islandsReady } from "../../support/site.ts";
import { expectStored } from "../../support/stored.ts";
import { openTab } from "../../support/tab.ts";

const FILES = {
  "notes.ts": componentSource(
    `<p>{@pending}</p><output>{@log.join()}</output><h1>{@drafts.map(({ id }) => id).join()}</h1>
    <ul>{%for command <- @held, key: command.id}<li>{command.reason.code} {command.params?.n}
      {%for choice <- ["retry", "discard", "claim"]}<button class={choice} $click={:choose, choice: choice, id: command.id}></button>{/for}
    </li>{/for}</ul>`,
    `props: {
       pending: prop.integer({ fromContext: "holo:pending", default: 0 }),
       held: prop.list({ fromContext: "holo:held", default: [] }),
     },
     stores: { drafts },
     state: { log: [] },
     actions: {
       save: (params, c) => c.putCommand({ name: "save", params, durable: true }),
       ordinary: ({ name }, c) => c.putCommand(name),
       write: ({ id }, c) => c.putRecord(drafts, { id }),
       choose: ({ choice, id }, c) => c.putEvent("holo:" + choice, { id }),
       note: ({ text }, c) => c.putState("log", [...c.state.log, text]),
       command_failed: ({ error }, c) => c.putState("log", [...c.state.log, error.code + (error.held ? " (held)" : "")]),
     },
     commands: {
       look: (_, server) => server.putAction("note", { text: "looked" }),
       count: (_, server) => server.putSession("visits", Date.now()).putAction("note", { text: "counted" }),
       members: (_, server) => (server.userId ? server : server.putStatus(401)),
       leave: (_, server) => server.deleteUserId().putAction("note", { text: "left" }),
       save({ n }, server) {
         server.locals.ran.push((server.userId ?? "nobody") + ":" + n);
         return server;
       },
     },`,
    'import { store } from "hologram-islands"; const drafts = store({ name: "drafts" });',
  ),
};

const host = express();
let tab: Awaited<ReturnType<typeof openTab>>;
let page: (typeof tab)["page"];
let origin: string;
let islands: { tag: string }[];
let ran: string[];
/** Stands before the routes `command` and `owner`. */
let guard: express.RequestHandler;
/** How many requests it has answered itself. */
let stopped: number;

const working = (_request, _response, next) => next();
const answering = (status, body) => (_request, response) => {
  stopped++;
  response.status(status).send(body);
};
const gateway = answering(502, "Bad gateway");
const onCommands = (handler) => (request, response, next) =>
  request.method === "POST" ? handler(request, response, next) : next();

beforeAll(async () => {
  const built = await buildIslands(FILES);
  islands = built.result.islands;
  const holo = createServer(await built.loadApp(), { secret: SECRET });
  host.use(session({ secret: SECRET, resave: false, saveUninitialized: false, cookie: { maxAge: 600_000 } }));
  host.all("/login", (request, response) => {
    request.session.user_id = request.query.user || undefined;
    response.send("Done");
  });
  host.all(["/hologram/command", "/hologram/owner"], (...given) => guard(...given));
  host.use(hologram(holo, { session: (request) => request.session, locals: () => ({ ran }) }));
  host.get("/bare", (_request, response) =>
    response.send(hostDocument('<holo-notes cid="notes"></holo-notes>')),
  );
  host.get("/rendered", async (_request, response) =>
    response.send(hostDocument(await response.locals.island("holo-notes", {}, { cid: "notes" }))),
  );
  tab = await openTab();
});
afterAll(() => tab?.context.close());

// A new port has empty storage, and costs much less than a new profile.
beforeEach(async () => {
  [origin, page, ran, guard, stopped] = [await listen(host), tab.page, [], working, 0];
});
afterEach(async () => {
  await tab.page.goto("about:blank");
  await tab.context.clearCookies();
});

/** Behind the page's back, as in another tab. */
const signIn = (user) => page.context().request.get(`${origin}/login?user=${user}`);
const act = (name, params) =>
  page.evaluate(([name, params]) => Hologram.dispatchAction(name, "notes", params), [name, params]);
const wake = () => page.evaluate(() => dispatchEvent(new Event("online")));
const pending = () => expectText(page, "p");
const log = () => expectText(page, "output");
const held = () => expectText(page, "ul");
const records = () => expectText(page, "h1");
const errors = () => expect.poll(() => page.evaluate(() => window.reportedErrors.map(({ code }) => code)));
const runs = () => expect.poll(() => ran);

async function visit(path = "/bare") {
  await page.goto(origin + path);
  await islandsReady(page, islands);
}

async function save(n) {
  await act("save", { n });
  await expectStored(page, "commands").toContain(`\\"${n}\\"`);
}

/** Opens a page, and waits until a command of this user has gone through all that was ahead of it. */
async function visitAs(user) {
  await signIn(user);
  guard = working;
  await visit();
  const n = `mark${ran.length}`;
  await act("save", { n });
  await runs().toContain(`${user || "nobody"}:${n}`);
  await expectStored(page, "commands").not.toContain(n);
  ran.splice(ran.indexOf(`${user || "nobody"}:${n}`), 1);
}

describe("a command runs as its issuer or not at all", () => {
  test("after an ordinary command has failed", async () => {
    await visitAs("alice");
    guard = gateway;
    await act("ordinary", { name: "look" });
    await log().toBe("invalid_reply");
    await save("hers");
    await signIn("bob");
    guard = working;
    await wake();
    await pending().toBe("0");
    await visitAs("bob");
    expect(ran).toEqual([]);
    await visitAs("alice");
    expect(ran).toEqual(["alice:hers"]);
  });

  test.each(["alice", undefined])("on a page that could never ask, with %s last seen", async (last) => {
    if (last) await visitAs(last);
    await signIn("bob");
    guard = gateway;
    await visit();
    await save("his");
    await visit();
    await visitAs("alice");
    await held().toBe("issuer_unknown");
    await pending().toBe("1");
    await page.click(".retry");
    await visitAs("bob");
    expect(ran).toEqual([]);
    await page.click(".claim");
    await runs().toEqual(["bob:his"]);
    await held().toBe("");
  });

  test("on a page that says whom it was served to", async () => {
    await visitAs("alice");
    await signIn("bob");
    guard = gateway;
    await visit("/rendered");
    await save("his");
    await visitAs("alice");
    expect(ran).toEqual([]);
    await held().toBe("");
    await visitAs("bob");
    expect(ran).toEqual(["bob:his"]);
  });

  test.each([
    ["a form", true, ["bob:his"]],
    ["a script", false, []],
  ])("after %s has signed someone else in with no page load", async (_name, hasForm, expected) => {
    await visitAs("alice");
    await page.evaluate(async (hasForm) => {
      if (hasForm) document.body.dispatchEvent(new Event("submit"));
      const timed = new Promise((resolve) => new PerformanceObserver(resolve).observe({ type: "resource" }));
      await (await fetch("/login?user=bob", { method: "POST" })).text();
      await timed;
    }, hasForm);
    await act("save", { n: "his" });
    if (hasForm) await runs().toEqual(expected);
    else await held().toBe("issuer_unknown");
    await visitAs("alice");
    expect(ran).toEqual(expected);
  });

  test.each(["members", "look", "count"])(
    "after the login expired and the command %s noticed",
    async (name) => {
      await visitAs("alice");
      await page.context().clearCookies();
      await act("ordinary", { name });
      await log().not.toBe("");
      await save("hers");
      await pending().toBe("1");
      await visitAs("alice");
      expect(ran).toEqual(["alice:hers"]);
    },
  );

  test.each([false, true])(
    "after signing out by a command, with the login expired: %s",
    async (hasExpired) => {
      await visitAs("alice");
      if (hasExpired) await page.context().clearCookies();
      await act("ordinary", { name: "leave" });
      await log().toBe("left");
      await act("save", { n: "guest's" });
      await runs().toEqual(["nobody:guest's"]);
    },
  );

  test("on a site with no logins, which first loads during an outage", async () => {
    guard = gateway;
    await visit();
    await save("first");
    await visitAs("");
    expect(ran).toEqual(["nobody:first"]);
  });

  test("across a restart of the browser", async () => {
    const profile = writeProject({}, "profile");
    const inBrowser = async (work) => {
      const context = await launchProfile(profile);
      page = await context.newPage();
      await work().finally(() => context.close());
    };
    await inBrowser(async () => {
      await visitAs("alice");
      guard = gateway;
      await save("one");
      await save("two");
    });
    await inBrowser(async () => {
      await visitAs("bob");
      expect(ran).toEqual([]);
      await visitAs("alice");
    });
    expect(ran).toEqual(["alice:one", "alice:two"]);
  }, 120_000);
});

describe("a command leaves only on its handler's answer", () => {
  const refusal = (code) => ({ error: { code, message: "No." } });

  test.each([
    [200, { success: false, message: "Please log in" }, "invalid_reply"],
    [200, {}, "invalid_reply"],
    [200, { actions: [], receipt: "another command's" }, "invalid_reply"],
    [403, refusal("account_locked"), "account_locked"],
    [404, refusal("unknown_command"), "unknown_command"],
    [409, refusal("stale_build"), "stale_build"],
  ])("not on %i %j", async (status, body, code) => {
    await visitAs("alice");
    guard = onCommands(answering(status, body));
    await save("one");
    await save("two");
    await held().toBe(`${code} one`);
    await pending().toBe("2");
    guard = working;
    await wake();
    await runs().toEqual(["alice:one", "alice:two"]);
    await pending().toBe("0");
    await log().toBe("");
  });

  test("one that is too large for a proxy steps aside, and can be retried or discarded", async () => {
    await visitAs("alice");
    guard = onCommands(answering(413, "Too large"));
    await save("one");
    await save("two");
    await log().toBe("invalid_reply (held),invalid_reply (held)");
    await visitAs("alice");
    await held().toBe("invalid_reply one invalid_reply two");
    await page.click("li:first-child .discard");
    await held().toBe("invalid_reply two");
    await page.click(".retry");
    await pending().toBe("0");
    expect([ran, stopped]).toEqual([["alice:two"], 2]);
  });

  test.each([
    [200, {}, ""],
    [200, { actions: [{ name: "note", params: { text: "saved" } }], traceId: "7" }, "saved"],
    [422, refusal("out_of_stock"), "out_of_stock"],
  ])("a backend of version 1 is understood when it answers %i %j", async (status, body, logged) => {
    const commands = answering(status, body);
    guard = (request, response) =>
      request.method === "GET" ? response.json({ owner: "a" }) : commands(request, response);
    await visit();
    await act("save", { n: "one" });
    await expect.poll(() => stopped).toBe(1);
    await expectStored(page, "commands").toBe("[]");
    await log().toBe(logged);
    expect(stopped).toBe(1);
  });
});

describe("a record is shown only to its user", () => {
  beforeEach(async () => {
    await visitAs("alice");
    await act("write", { id: "hers" });
    await expectStored(page, "records").toContain('"record"');
  });

  test.each([
    ["401", answering(401, "Unauthorized"), "guest's"],
    ["a redirect", (_request, response) => response.redirect("/login"), "guest's"],
    ["403", answering(403, "Forbidden"), ""],
    ["the host's own JSON", answering(200, { success: false }), ""],
    ["502", gateway, ""],
  ])("not when, after a sign-out, a new page's question gets %s", async (_name, answer, shown) => {
    await signIn("");
    guard = answer;
    await visit();
    // A write is stored or refused only once the page has decided whose records it shows.
    await act("write", { id: "guest's" });
    if (shown) await expectStored(page, "records").toContain('"record":{"id":"guest');
    else await errors().toEqual(["issuer_unknown"]);
    await records().toBe(shown);
  });

  test("not on an open page, once a guard says that nobody is signed in", async () => {
    guard = answering(401, "Unauthorized");
    await wake();
    await records().toBe("");
    await expectStored(page, "records").not.toContain("hers");
  });

  test("an outage hides records and refuses writes, unless the page says whom it was served to", async () => {
    guard = gateway;
    await visit();
    await act("write", { id: "whose" });
    await errors().toEqual(["issuer_unknown"]);
    await records().toBe("");
    await visit("/rendered");
    await records().toBe("hers");
  });
});
