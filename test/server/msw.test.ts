import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { failure, handlers } from "hologram-islands/msw";
import { HttpResponse, http } from "msw";
import { afterAll, expect, test, vi } from "vitest";
import { commandInit, refusalOf } from "../support/commands.ts";
import { buildIslands, componentSource, repository, writeFiles } from "../support/project.ts";

const manual = readFileSync(join(repository, "docs/msw.md"), "utf8");
const examples = Object.fromEntries(
  [...manual.matchAll(/```\w+\n\/\/ (\S+)\n(.*?)```/gs)].map(([, path, source]) => [path, source]),
);
const { root, loadApp } = await buildIslands({
  "basket.ts": examples["islands/basket.ts"],
  "vault.ts": componentSource(
    "<p></p>",
    `middleware: [(server) => (server.locals.role === "lead" ? server : server.putStatus(403))],
     commands: {
       put: ({ value, options }, server) => server.putCookie("key", value, options),
       drop: (_, server) => server.deleteCookie("key"),
       get: (_, server) => server.pushState("key", server.getCookie("key")),
     },`,
  ),
});
writeFiles(root, examples);
const app = await loadApp();
const load = (name) => import(pathToFileURL(join(root, name)).href);
const { server } = await load("mock-node.mjs");
afterAll(() => server.close());

const UNANSWERED = 418;
const use = (...list) =>
  server.resetHandlers(
    ...list,
    http.all("*", () => new Response(null, { status: UNANSWERED })),
  );
const send = (body, endpoint = "http://localhost/hologram") =>
  fetch(`${endpoint}/command`, commandInit(body));
const ADD = { component: "holo-basket", name: "add" };
const add = async (more = {}) => (await (await send({ ...ADD, ...more })).json()).state.count;
const vault = (name, params = {}) => send({ component: "holo-vault", name, params });
const locals = async () => ({ role: "lead" });

function newStorage() {
  const items = new Map();
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
}

test("the manual's examples keep a session, and give replies, failures, delays and faults", async () => {
  expect([await add(), await add()]).toEqual([11, 12]);

  const { full, soldOut, slow, offline, loginPage } = await load("faults.mjs");
  use(...full);
  expect(await add()).toBe(99);
  use(...soldOut);
  expect(await refusalOf(await send(ADD))).toEqual([409, "sold_out"]);
  use(...slow);
  const start = performance.now();
  expect([await add(), await add()]).toEqual([1, 2]);
  expect(performance.now() - start).toBeGreaterThan(390);
  use(...offline);
  await expect(send(ADD)).rejects.toThrow("Failed to fetch");
  use(...loginPage);
  expect(await (await send(ADD)).text()).toBe("<h1>Sign in</h1>");
});

test("with no build, what no override answers goes on to later handlers with its body", async () => {
  use(...(await load("one-command.mjs")).refuseLargeOrders, ...handlers(app));
  expect(await refusalOf(await send({ ...ADD, params: { amount: 6 } }))).toEqual([500, "too_many"]);
  expect(await add({ params: { amount: 1 } })).toBe(1);
  expect(await refusalOf(await vault("get"))).toEqual([403, "halted"]);
  expect(await refusalOf(await send("{"))).toEqual([400, "malformed_json"]);
});

test("each call is a visitor; a storage carries one over, and is seeded only once", async () => {
  const storage = newStorage();
  const counts = [];
  for (const options of [{ storage }, { storage }, {}]) {
    use(...handlers(app, { session: { count: 5 }, ...options }));
    counts.push(await add());
  }
  expect(counts).toEqual([6, 7, 6]);

  for (const key of storage.items.keys()) storage.setItem(key, "damaged");
  use(...handlers(app, { storage }));
  expect([await add(), await add()]).toEqual([1, 2]);
});

test("cookies keep structured values, and honour deletion, expiry and path", async () => {
  use(...handlers(app, { locals }));
  const read = async () => (await (await vault("get")).json()).state.key;
  await vault("put", { value: { text: "a; b=é%" }, options: { maxAge: 60 } });
  expect(await read()).toEqual({ text: "a; b=é%" });
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 61_000);
  expect(await read()).toBeNull();
  clock.mockRestore();
  await vault("drop");
  await vault("put", { value: "elsewhere", options: { path: "/holo" } });
  expect(await read()).toBeNull();
});

test("middleware runs before an override, and a repeated id meets the override again", async () => {
  const get = vi.fn(() => failure("reached"));
  use(...handlers(app, { commands: { "holo-vault": { get } } }));
  expect(await refusalOf(await vault("get"))).toEqual([403, "halted"]);
  expect(get).not.toHaveBeenCalled();

  const flaky = vi.fn().mockReturnValueOnce(HttpResponse.error());
  use(...handlers(app, { commands: { "holo-basket": { add: flaky } } }));
  const id = "an id of sixteen characters or more";
  await expect(add({ id })).rejects.toThrow("Failed to fetch");
  expect(await add({ id })).toBe(1);
});

test("only the endpoint's routes are answered", async () => {
  const statuses = (...endpoints) => Promise.all(endpoints.map(async (url) => (await send(ADD, url)).status));
  use(...handlers(app, { endpoint: "/my (old) site/v1.0/" }));
  expect(
    await statuses(
      "http://127.0.0.1:9/my (old) site/v1.0",
      "http://localhost/my (old) site/v1x0",
      "http://localhost/deeper/my (old) site/v1.0",
    ),
  ).toEqual([200, UNANSWERED, UNANSWERED]);
  use(...handlers(app, { endpoint: "http://localhost:4000/api" }));
  expect(await statuses("http://localhost:4000/api", "http://localhost/api")).toEqual([200, UNANSWERED]);
  expect((await fetch("http://localhost:4000/api/holo.js")).status).toBe(UNANSWERED);
});

test("mistakes in the options are errors at once", () => {
  const overriding = (commands) => () => handlers(app, { commands });
  expect(overriding({ "holo-baskit": {} })).toThrow(/no component "holo-baskit".*holo-basket/);
  expect(overriding({ "holo-basket": { ad() {} } })).toThrow('no command "ad" to override. It has: add.');
  expect(overriding({ "holo-basket": { add: failure("x") } })).toThrow("must be a function");
  expect(() => handlers(app, { endpoint: "hologram" })).toThrow("Give a path or an http(s) URL");
  expect(() => handlers(undefined)).toThrow("dist/server/app.mjs");
});
