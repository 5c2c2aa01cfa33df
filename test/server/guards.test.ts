import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  commandInit,
  cookieHeader,
  fileTag,
  firstParams,
  refusalOf,
  SECRET,
  sendCommand,
  uploadInit,
} from "../support/commands.ts";
import { GUARDED_APP, probe } from "../support/guarded-app.ts";
import { buildIslands } from "../support/project.ts";

const app = await (await buildIslands(GUARDED_APP)).loadApp();
const serve = (options = {}) => createServer(app, { secret: SECRET, ...options });
const SHOP = "https://shop.test";
const holo = serve({ allowedOrigins: [SHOP] });

const ask = (server, path, init?, options?) =>
  server.fetch(new Request(`http://localhost${path}`, init), options);
const askPage = (src, headers?) => ask(holo, `/hologram/page?src=${encodeURIComponent(src)}`, { headers });
const batch = (count) => ({ islands: Array(count).fill({ component: "holo-probe" }) });

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe.each([
  ["command", (headers) => sendCommand(holo, probe("echo"), headers)],
  ["render", (headers) => ask(holo, "/hologram/render", commandInit(batch(1), headers))],
  ["page", (headers) => askPage("/posts/1", headers)],
])("the route %s", (route, send) => {
  const from = (origin) => ({ origin, "sec-fetch-site": "cross-site" });

  test("serves an allowed origin with credentials, and no other", async () => {
    const allowed = await send(from(SHOP));
    expect(allowed.status).toBe(200);
    expect(Object.fromEntries(allowed.headers)).toMatchObject({
      "access-control-allow-origin": SHOP,
      "access-control-allow-credentials": "true",
      vary: "Origin",
    });
    for (const origin of ["https://shop.test.other.test", "http://shop.test", "null"]) {
      const refused = await send(from(origin));
      expect(refused.headers.has("access-control-allow-origin")).toBe(false);
      expect(await refusalOf(refused)).toEqual([403, "cross_site"]);
    }
  });

  test("grants a preflight to an allowed origin only", async () => {
    const asked = {
      "access-control-request-method": "POST",
      "access-control-request-headers": "x-holo-build",
    };
    const preflight = (origin) =>
      ask(holo, `/hologram/${route}`, { method: "OPTIONS", headers: { ...from(origin), ...asked } });
    const granted = await preflight(SHOP);
    expect([granted.status, granted.headers.get("access-control-allow-headers")]).toEqual([
      204,
      "x-holo-build",
    ]);
    expect((await preflight("https://other.test")).status).toBe(403);
  });
});

test("an allowed origin can read a refusal, and gets a session that it can send", async () => {
  const refused = await sendCommand(holo, "{", { origin: SHOP });
  expect([refused.status, refused.headers.get("access-control-allow-origin")]).toEqual([400, SHOP]);
  const login = await sendCommand(serve({ session: { sameSite: "none" } }), probe("login", { user: "ada" }));
  expect(login.headers.get("set-cookie")).toMatch(/Secure; SameSite=None/);
});

test("an HTTP page is another origin to an HTTPS server", async () => {
  expect(
    (await sendCommand(holo, probe("echo"), { origin: "http://site.test" }, "https://site.test")).status,
  ).toBe(403);
});

test("a page's src is a path, or a URL on a known origin", async () => {
  for (const src of ["/posts/1?q=a\\b#top", "http://localhost/posts/1", `${SHOP}/posts/1`]) {
    expect((await askPage(src)).status, src).toBe(200);
  }
  const disguised = [
    "",
    "posts/1",
    "//other.test/posts/1",
    "/\\other.test",
    "/\t/other.test",
    "/.//other.test",
    "javascript:1",
    "http://",
  ];
  for (const src of disguised) expect(await refusalOf(await askPage(src)), src).toEqual([400, "invalid_src"]);
  for (const src of [
    "https://other.test/posts/1",
    "http://localhost@other.test/posts/1",
    "http://localhost:81/posts/1",
  ]) {
    expect(await refusalOf(await askPage(src)), src).toEqual([403, "foreign_src"]);
  }
});

test("a page is a document for any site's link, unless that is turned off", async () => {
  const response = await ask(
    holo,
    "/posts/7",
    { headers: { "sec-fetch-site": "cross-site" } },
    { nonce: "n0nce" },
  );
  expect(await response.text()).toMatch(/nonce="n0nce".*Post 7 for nobody/);
  expect(await (await ask(holo, "/posts/7", { method: "HEAD" })).text()).toBe("");
  expect((await ask(serve({ path: "/" }), "/posts/7")).status).toBe(200);
  expect(await ask(holo, "/posts/7", { method: "POST" })).toBeUndefined();
  expect(await ask(holo, "//posts/7")).toBeUndefined();
  expect(await ask(serve({ documents: false }), "/posts/7")).toBeUndefined();
});

test("a page that throws gives the browser a code, and the log the stack", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const document = await ask(holo, "/posts/500500500");
  expect([document.status, document.headers.get("content-type")]).toEqual([500, "text/plain; charset=utf-8"]);
  expect(await document.text()).toBe("server_error: The request failed. The server's log has the cause.");
  expect(await refusalOf(await askPage("/posts/500500500"))).toEqual([500, "server_error"]);
  expect(log.mock.calls.map((call) => call.at(-1).message)).toEqual(
    Array(2).fill(expect.stringContaining("a private detail")),
  );
});

test("forwarded headers count only from a trusted proxy", async () => {
  const headers = {
    origin: "https://site.test",
    "x-forwarded-host": "site.test, inner",
    "x-forwarded-proto": "https",
  };
  const send = (trustProxy) => sendCommand(serve({ trustProxy }), probe("whoami"), headers);
  expect((await firstParams(await send(true))).url).toBe("https://site.test/hologram/command");
  expect((await send(undefined)).status).toBe(403);
  // A Fetch request has no address to look up.
  expect((await send(["loopback"])).status).toBe(403);
});

test("each limit can be set, and has its own code", async () => {
  const small = serve({ limits: { body: 200, upload: 2000, files: 2, nesting: 4, batch: 2 } });
  const upload = (files, params = {}) =>
    ask(small, "/hologram/command", uploadInit(probe("echo", params), files));
  const file = (size) => new File([new Uint8Array(size)], "a.bin");
  const render = (body) => ask(small, "/hologram/render", commandInit(body));

  expect((await upload([file(500), file(500)])).status).toBe(200);
  expect((await render(batch(2))).status).toBe(200);
  expect((await sendCommand(small, probe("echo", { a: [[]] }))).status).toBe(200);
  for (const [response, status, code] of [
    [sendCommand(small, probe("echo", { a: "a".repeat(200) })), 413, "body_too_large"],
    [upload([], { a: "a".repeat(200) }), 413, "body_too_large"],
    [render(batch(20)), 413, "body_too_large"],
    [upload([file(2000)]), 413, "upload_too_large"],
    [upload([file(1), file(1), file(1)]), 413, "too_many_files"],
    [upload([file(1)], { file: fileTag(1) }), 400, "invalid_request"],
    [sendCommand(small, probe("echo", { a: [[[]]] })), 400, "too_deep"],
    [sendCommand(holo, "[".repeat(200_000) + "]".repeat(200_000)), 400, "too_deep"],
    [render(batch(3)), 413, "batch_too_large"],
    [render({ islands: {} }), 400, "invalid_request"],
  ]) {
    expect(await refusalOf(await response)).toEqual([status, code]);
  }
});

test("options that would weaken a guard unnoticed are refused", () => {
  expect(() => serve({ limits: { body: "1mb" } })).toThrow(/limits.body must be a whole number/);
  expect(() => serve({ limits: { uploads: 1 } })).toThrow(/no option limits.uploads/);
  expect(() => serve({ trustProxy: ["everyone"] })).toThrow(/trusted proxy/);
  expect(() => serve({ session: { sameSite: "off" } })).toThrow(/sameSite/);
  for (const origin of ["*", "null", "shop.test", "https://*.shop.test", `${SHOP}/path`]) {
    expect(() => serve({ allowedOrigins: [origin] }), origin).toThrow(/allowed origin/);
  }
});

test("only what another build names and this one lacks is stale", async () => {
  const send = (name, version) => sendCommand(holo, probe(name), { "x-holo-build": version });
  expect((await send("echo", "older")).status).toBe(200);
  expect(await refusalOf(await send("gone", "older"))).toEqual([409, "stale_build"]);
  expect(await refusalOf(await send("gone", app.version))).toEqual([404, "unknown_command"]);
});

test("concurrent requests keep their own session, stash and locals", async () => {
  const users = Array.from({ length: 50 }, (_, index) => `user ${index}`);
  const seen = await Promise.all(
    users.map(async (user, index) => {
      const cookie = cookieHeader((await sendCommand(holo, probe("login", { user }))).headers);
      const init = commandInit(probe("whoami", { wait: (index * 7) % 20 }, "one id for everybody"), {
        cookie,
      });
      const [command, document] = await Promise.all([
        ask(holo, "/hologram/command", init, { locals: { caller: user } }).then(firstParams),
        ask(holo, "/posts/1", { headers: { cookie } }).then((response) => response.text()),
      ]);
      return [command.user, command.caller, /for (user \d+)</.exec(document)[1]];
    }),
  );
  expect(seen).toEqual(users.map((user) => [user, user, user]));
});

describe("a command that arrives twice", () => {
  const ID = "0123456789abcdef";
  const runOf = async (server, id, params = {}) =>
    (await firstParams(await sendCommand(server, probe("whoami", params, id)))).run;

  test("runs once, at the same time or later, and sets the same cookies", async () => {
    const server = serve();
    const [first, second] = await Promise.all([
      runOf(server, ID, { wait: 30 }),
      runOf(server, ID, { wait: 30 }),
    ]);
    expect([second, await runOf(server, ID, { wait: 30 })]).toEqual([first, first]);
    const login = async () =>
      cookieHeader((await sendCommand(server, probe("login", { user: "ada" }, ID))).headers);
    expect(await login()).toBe(await login());
  });

  test("runs again with a short id, another body, or after five minutes", async () => {
    const server = serve();
    const runs = [
      await runOf(server, "1"),
      await runOf(server, "1"),
      await runOf(server, ID),
      await runOf(server, ID, { a: 1 }),
    ];
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 301_000 });
    expect(new Set([...runs, await runOf(server, ID)]).size).toBe(5);
  });

  test("is remembered within a bound on bytes", async () => {
    const server = serve();
    await runOf(server, ID, { pad: 600_000 });
    expect(await refusalOf(await sendCommand(server, probe("whoami", { pad: 600_000 }, ID)))).toEqual([
      409,
      "already_ran",
    ]);
    const oldest = await runOf(server, ID);
    for (let index = 0; index < 40; index++) await runOf(server, ID + index, { pad: 500_000 });
    expect(await runOf(server, ID)).not.toBe(oldest);
  });
});
