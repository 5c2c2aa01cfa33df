import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource } from "../../support/project.ts";
import { expectText, hostDocument, islandsReady, LOADER } from "../../support/site.ts";
import { openTab } from "../../support/tab.ts";

const FILES = {
  "notes.ts": componentSource(
    `<p>{@pending} {@online} {@paused}</p><output>{@log.join()}</output>
    <button $click={command: :save, params: %{n: "bound"}, durable: true}></button>`,
    `props: {
       pending: prop.integer({ fromContext: "holo:pending" }),
       online: prop.boolean({ fromContext: "holo:online" }),
       paused: prop.boolean({ fromContext: "holo:paused" }),
     },
     state: { log: [] },
     actions: {
       save: (params, c) => c.putCommand({ name: "save", params, durable: true }),
       login: (params, c) => c.putCommand("login", params),
       saved: ({ n }, c) => c.putState("log", [...c.state.log, n]),
       command_failed: ({ params, error }, c) => c.putState("log", [...c.state.log, params.n + ":" + error.code]),
     },
     commands: {
       login: ({ user, next }, server) => {
         const changed = user ? server.putUserId(user) : server.deleteUserId();
         return next ? changed.putAction("save", { n: next }) : changed;
       },
       async save({ n, file, when }, server) {
         if (n === "bad") return server.putStatus(403);
         const extra = file ? " " + file.name + (await file.text()) + when.getTime() : "";
         server.locals.ran.push((server.userId ?? "") + n + extra);
         return server.putAction("saved", { n });
       },
     },`,
  ),
  "plain.ts": componentSource("<p>plain</p>", ""),
  "tally.ex": `defmodule Demo.Tally do
    use Hologram.Component
    prop :pending, :integer, from_context: "holo:pending"

    def init(_props, component), do: put_state(component, :log, [])
    def action(:save, _params, component), do: put_command(component, name: :save, params: %{n: {:ok, 1}}, durable: true)
    def action(:saved, params, component), do: put_state(component, :log, component.state.log ++ [params.n])
    def command(:save, params, server), do: put_action(server, :saved, n: params.n)

    def template do
      ~HOLO"""
      <p>{@pending} {inspect(@log)}</p>
      <button id="action" $click="save"></button>
      <button id="bound" $click={command: :save, params: %{n: :bound}, durable: true}></button>
      """
    end
  end`,
};

const NOTES = '<holo-notes cid="notes"></holo-notes>';
const NO_LOCKS = "<script>delete Navigator.prototype.locks</script>";

const host = express();
let tab: Awaited<ReturnType<typeof openTab>>;
let uncaught: string[];
let origin: string;
let islands: { tag: string }[];
/** The user and the `n` of each run of the handler. */
let ran: string[];
/** Stands between the browser and the routes `command` and `owner`. */
let network: express.RequestHandler;

const working = (_request, _response, next) => next();
const down = (request) => request.socket.destroy();
const onCommands = (handler) => (request, response, next) =>
  request.method === "POST" ? handler(request, response, next) : next();

beforeAll(async () => {
  const built = await buildIslands(FILES);
  islands = built.result.islands;
  const holo = createServer(await built.loadApp(), { secret: "a test secret of thirty-two bytes" });
  host.all(["/hologram/command", "/hologram/owner"], (...given) => network(...given));
  host.use(hologram(holo, { locals: () => ({ ran }) }));
  host.get("/", ({ query }, response) => response.send(hostDocument(query.body, query.head + LOADER)));
  tab = await openTab();
  tab.page.on("pageerror", ({ message }) => uncaught.push(message));
});

afterAll(() => tab?.context.close());

// A new port has empty storage, and costs much less than a new profile.
beforeEach(async () => {
  origin = await listen(host);
  uncaught = [];
  ran = [];
  network = working;
});

afterEach(async () => {
  await Promise.all(
    tab.context.pages().map((page) => (page === tab.page ? page.goto("about:blank") : page.close())),
  );
  await tab.context.clearCookies();
  expect(uncaught).toEqual([]);
});

const errors = () => tab.page.evaluate(() => window.reportedErrors);

async function visit(page, body = NOTES, head = "") {
  await page.goto(`${origin}/?${new URLSearchParams({ body, head })}`);
  await islandsReady(page, islands);
  return page;
}
const open = async (body?, head?) => visit(tab.page, body, head);
const another = async (page, body?, head?) => visit(await page.context().newPage(), body, head);

const save = (page, ...list) =>
  page.evaluate((list) => list.forEach((n) => void Hologram.dispatchAction("save", "notes", { n })), list);
const login = (page, user, next?) =>
  page.evaluate((params) => Hologram.dispatchAction("login", "notes", params), { user, next });
const comeOnline = (page) => {
  network = working;
  return page.evaluate(() => dispatchEvent(new Event("online")));
};
const status = (page) => expectText(page, "p");
const log = (page) => expectText(page, "output");
const stored = (page) =>
  expect.poll(() =>
    page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open("hologram-islands").onsuccess = ({ target }) => {
            const count = target.result.transaction("commands").objectStore("commands").count();
            count.onsuccess = () => resolve(count.result);
          };
        }),
    ),
  );

test("commands wait out an outage and a reload, and a refusal blocks none", async () => {
  const page = await open();
  await page.click("button");
  await log(page).toBe("bound");
  await status(page).toBe("0 true false");

  network = down;
  await save(page, "1", "bad");
  await page.evaluate(() =>
    Hologram.dispatchAction("save", "notes", { n: "2", file: new File(["-text-"], "a"), when: new Date(5) }),
  );
  await stored(page).toBe(3);
  await visit(page);
  await status(page).toBe("3 false false");
  await comeOnline(page);
  await log(page).toBe("1,bad:halted,2");
  await status(page).toBe("0 true false");
  expect(ran).toEqual(["bound", "1", "2 a-text-5"]);
  expect((await errors()).map(({ code }) => code)).toEqual(["halted"]);
});

test("it retries by itself, and a lost reply does not run the command again", async () => {
  const faults = [
    (_request, response) => response.status(503).send("<h1>Deploying</h1>"),
    (_request, response, next) => {
      response.end = () => response.socket.destroy();
      next();
    },
    (_request, response) => response.send("<h1>Welcome to the hotel's network</h1>"),
  ];
  network = onCommands((...given) => (faults.shift() ?? working)(...given));
  const page = await open();
  await save(page, "1", "2");
  await log(page).toBe("1,2");
  expect([ran, faults, await errors()]).toEqual([["1", "2"], [], []]);
});

test("a page without the component sends them, and the reply waits for the component", async () => {
  const page = await open();
  network = onCommands(down);
  await save(page, "1", "bad");
  await stored(page).toBe(2);
  await page.goto("about:blank");
  network = working;
  await visit(page, "<holo-plain></holo-plain>");
  await expect.poll(errors).toMatchObject([{ code: "halted" }]);
  expect(ran).toEqual(["1"]);
  await page.evaluate((html) => document.body.insertAdjacentHTML("afterbegin", html), NOTES);
  await log(page).toBe("1,bad:halted");

  await visit(page, "<holo-plain></holo-plain>");
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(fetched.join()).not.toMatch(/durable|owner/);
});

test.each([
  ["Web Locks", ""],
  ["a lease", NO_LOCKS],
])("with %s one tab sends at a time, and each gets its own replies", async (_name, head) => {
  let requests = 0;
  network = onCommands((_request, _response, next) => {
    requests++;
    next();
  });
  const first = await open(NOTES, head);
  const second = await another(first, NOTES, head);
  const [a, b] = ["a", "b"].map((tab) => [0, 1, 2, 3, 4].map((n) => tab + n));
  await Promise.all([save(first, ...a), save(second, ...b)]);
  await log(first).toBe(a.join());
  await log(second).toBe(b.join());
  expect([ran.filter((n) => a.includes(n)), ran.filter((n) => b.includes(n)), requests]).toEqual([a, b, 10]);

  network = down;
  await save(first, "last");
  await status(second).toBe("1 false false");
  await first.goto("about:blank");
  await comeOnline(second);
  await log(second).toBe([...b, "last"].join());
});

test("an expired login pauses, another user goes past, and the owner's login resumes", async () => {
  const page = await open();
  // The reply's action issues a command before the page can have asked who has signed in.
  await login(page, "ann", "1");
  await log(page).toBe("1");
  await page.context().clearCookies();
  await save(page, "2");
  await status(page).toBe("1 true true");
  await save(page, "3");
  await status(page).toBe("2 true true");

  await login(page, "bob", "4");
  await log(page).toBe("1,4");
  await status(page).toBe("0 true false");
  await login(page, "ann");
  await log(page).toBe("1,4,2,3");
  expect(ran).toEqual(["ann1", "bob4", "ann2", "ann3"]);
});

test("a host's redirect to its login page pauses", async () => {
  network = onCommands((_request, response) => response.redirect("/login"));
  const page = await open();
  await save(page, "1");
  await status(page).toBe("1 true true");
  network = working;
  await log(page).toBe("1");
  await status(page).toBe("0 true false");
});

test("what a new page issues before it has asked belongs to its own user", async () => {
  const page = await open();
  await login(page, "ann", "1");
  await log(page).toBe("1");
  await page.context().clearCookies();
  const held = [];
  network = (_request, _response, next) => held.push(next);
  await visit(page);
  await save(page, "2");
  await stored(page).toBe(1);
  network = working;
  for (const next of held) next();
  await log(page).toBe("2");
  expect(ran).toEqual(["ann1", "2"]);
});

test("a backend with no owner route needs the page to name the owner", async () => {
  const noRoute = (request, response, next) => (request.method === "GET" ? response.sendStatus(404) : next());
  network = noRoute;
  const page = await open();
  await save(page, "1");
  await log(page).toBe("1:owner_unknown");
  await status(page).toBe("1 true false");

  const owners = [];
  const backend = (request, response) =>
    express.json()(request, response, () =>
      response.json(owners.push(`${request.body.owner} of the ${request.get("x-holo-owner")}`) && {}),
    );
  const as = (user) => visit(page, NOTES, `<meta name="holo-owner" content="${user}">`);
  network = down;
  await as("ann");
  await save(page, "2");
  await stored(page).toBe(2);
  await page.goto("about:blank");
  network = backend;
  await as("bob");
  await save(page, "3");
  await expect.poll(() => owners).toEqual(["bob of the page"]);
  await stored(page).toBe(2);
  await as("ann");
  await expect.poll(() => owners).toEqual(["bob of the page", "ann of the page"]);
});

test.each([
  [
    "storage_full",
    'IDBObjectStore.prototype.add = () => { throw new DOMException("", "QuotaExceededError") }',
  ],
  ["storage_unavailable", 'indexedDB.open = () => { throw new DOMException("", "SecurityError") }'],
])("%s fails the command, which is not sent", async (code, script) => {
  const page = await open(NOTES, `<script>${script}</script>`);
  await save(page, "1");
  await log(page).toBe(`1:${code}`);
  await status(page).toBe("0 true false");
  expect([ran, await errors()]).toMatchObject([[], [{ code }]]);
});

test("Elixir's terms survive storage", async () => {
  network = onCommands(down);
  const page = await open('<holo-tally cid="tally"></holo-tally>');
  await page.click("#action");
  await page.click("#bound");
  await stored(page).toBe(2);
  await visit(page, '<holo-tally cid="tally"></holo-tally>');
  await status(page).toBe("2 []");
  await comeOnline(page);
  await status(page).toBe("0 [{:ok, 1}, :bound]");
});
