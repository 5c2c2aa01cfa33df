import { format } from "node:util";
import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import { cookieHeader, firstParams, SECRET, sendCommand } from "../support/commands.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const { loadApp } = await buildIslands({
  "store.ts": componentSource(
    "<p>store</p>",
    `commands: {
      putSession: ({ value }, server) => server.putSession("key", value),
      getSession: (_params, server) => server.putAction("got", { value: server.getSession("key", "none") }),
      spoilSession(_params, server) {
        server.getSession("key").push("spoilt");
        return server;
      },
      deleteSession: (_params, server) => server.deleteSession("key"),
      putCookie: ({ name = "key", value, options }, server) => server.putCookie(name, value, options),
      getCookie: (_params, server) => server.putAction("got", { value: server.getCookie("key", "none") }),
      deleteCookie(_params, initial) {
        const server = initial.putCookie("key", "x").deleteCookie("key");
        return server.putAction("got", { value: server.getCookie("key", "none") });
      },
    },`,
  ),
});
const app = await loadApp();
const holo = createServer(app, { secret: SECRET });

const call = (name, params?, { server = holo, headers, origin } = {}) =>
  sendCommand(server, { component: "holo-store", name, params }, headers, origin);
const write = async (name, value, server?) => cookieHeader((await call(name, { value }, { server })).headers);
const read = async (name, cookie, server?) =>
  (await firstParams(await call(name, {}, { server, headers: { cookie } }))).value;
const setCookie = async (...args) => (await call(...args)).headers.get("set-cookie");

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe("the session", () => {
  test("is unreadable in its cookie, and read by any server with the secret", async () => {
    const value = { name: "lovelace", seen: { $holo: "set", value: [1] } };
    const cookie = await write("putSession", value);
    expect(cookie).toMatch(/^holo_session=v1\./);
    expect(
      cookie
        .split(".")
        .map((part) => Buffer.from(part, "base64url"))
        .join(),
    ).not.toContain("lovelace");
    expect(await read("getSession", cookie, createServer(app, { secret: SECRET }))).toEqual(value);
  });

  test("is not written by a handler that only reads it", async () => {
    const cookie = await write("putSession", 1);
    expect(await setCookie("getSession", {}, { headers: { cookie } })).toBeNull();
  });

  test("is empty if its cookie was altered", async () => {
    const cookie = await write("putSession", 1);
    const at = cookie.length - 30;
    const flipped = cookie.slice(0, at) + (cookie[at] === "A" ? "B" : "A") + cookie.slice(at + 1);
    for (const altered of [flipped, cookie.slice(0, -4), cookie.replace("v1.", "v2."), "holo_session=%"]) {
      expect(await read("getSession", altered)).toBe("none");
    }
  });

  test("expires, whatever the browser keeps", async () => {
    const server = createServer(app, { secret: SECRET, session: { maxAge: 60, cookie: "sid" } });
    const cookie = await write("putSession", 1, server);
    expect(cookie).toMatch(/^sid=/);
    expect(await read("getSession", cookie, server)).toBe(1);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 62_000 });
    expect(await read("getSession", cookie, server)).toBe("none");
  });

  test("that was read before is decrypted once, yet is each request's own and still expires", async () => {
    const server = createServer(app, { secret: SECRET, session: { maxAge: 60 } });
    const cookie = await write("putSession", ["kept"], server);
    const decrypt = vi.spyOn(crypto.subtle, "decrypt");
    expect((await call("spoilSession", {}, { server, headers: { cookie } })).status).toBe(200);
    expect(await read("getSession", cookie, server)).toEqual(["kept"]);
    expect(decrypt).toHaveBeenCalledOnce();

    expect(await read("getSession", cookie, createServer(app, { secret: `other ${SECRET}` }))).toBe("none");
    vi.useFakeTimers({ now: Date.now() + 62_000, toFake: ["Date"] });
    expect(await read("getSession", cookie, server)).toBe("none");
  });

  test("is decrypted again once many others have been read", async () => {
    const server = createServer(app, { secret: SECRET });
    const first = await write("putSession", "first", server);
    await read("getSession", first, server);
    for (let count = 0; count < 350; count++)
      await read("getSession", await write("putSession", "x".repeat(2700), server), server);
    const decrypt = vi.spyOn(crypto.subtle, "decrypt");
    expect(await read("getSession", first, server)).toBe("first");
    expect(decrypt).toHaveBeenCalledOnce();
  });

  test("survives the rotation of secrets", async () => {
    const newSecret = `${SECRET}, but newer`;
    const rotating = createServer(app, { secret: [newSecret, SECRET, undefined] });
    const rotated = createServer(app, { secret: newSecret });
    const old = await write("putSession", "old");
    expect(await read("getSession", old, rotating)).toBe("old");
    expect(await read("getSession", old, rotated)).toBe("none");
    expect(await read("getSession", await write("putSession", "new", rotating), rotated)).toBe("new");
  });

  test("loses its cookie with its last key", async () => {
    const cookie = await write("putSession", 1);
    expect(await setCookie("deleteSession", {}, { headers: { cookie } })).toMatch(
      /^holo_session=; Max-Age=0/,
    );
  });

  test("is Secure exactly when the site is served over HTTPS", async () => {
    const line = (options) => setCookie("putSession", { value: 1 }, options);
    expect(await line({ origin: "http://dev.test" })).toMatch(/; Path=\/; HttpOnly; SameSite=Lax$/);
    expect(await line({ origin: "https://shop.test" })).toContain("; Secure");
    expect(await line({ headers: { "x-forwarded-proto": "https" } })).toContain("; Secure");
  });

  test("of one visitor is never another's", async () => {
    const visitors = Array.from({ length: 50 }, (_item, index) => index);
    const seen = await Promise.all(
      visitors.map(async (id) => read("getSession", await write("putSession", id))),
    );
    expect(seen).toEqual(visitors);
  });
});

describe("a cookie", () => {
  test("has safe defaults, which options override", async () => {
    expect(await setCookie("putCookie", { value: "dark" })).toBe(
      "key=dark; Path=/; HttpOnly; Secure; SameSite=Lax",
    );
    const options = {
      httpOnly: false,
      secure: false,
      sameSite: "strict",
      maxAge: 5,
      path: "/a",
      domain: "a.test",
    };
    expect(await setCookie("putCookie", { value: "dark", options })).toBe(
      "key=dark; Max-Age=5; Domain=a.test; Path=/a; SameSite=Strict",
    );
  });

  test("is not Secure where a browser would then drop it", async () => {
    expect(await setCookie("putCookie", { value: 1 }, { origin: "http://dev.test" })).not.toContain("Secure");
  });

  test.each([["a; Domain=x\r\nb: é"], ["holo1:5"], ["5"], [5], [null], [{ list: [1, true] }]])(
    "keeps the value %j",
    async (value) => {
      expect(await read("getCookie", await write("putCookie", value))).toEqual(value);
    },
  );

  test("of the host's is a string, and a damaged one is absent", async () => {
    expect(await read("getCookie", "other=1; key=42")).toBe("42");
    expect(await read("getCookie", "key=holo1:{")).toBe("none");
  });

  test.each([
    ["key", { sameSite: "none" }],
    ["key", { partitioned: true }],
    ["__Host-key", {}],
  ])("%s with %j is Secure, or an error where the page is known to lack HTTPS", async (name, options) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const [params, origin] = [{ name, value: "1", options }, "http://dev.test"];
    // A proxy in front may have ended TLS.
    expect(await setCookie("putCookie", params, { origin })).toContain("; Secure");
    expect((await call("putCookie", params, { origin, headers: { origin } })).status).toBe(500);
    expect(format(...log.mock.lastCall)).toContain("needs HTTPS");
  });

  test.each([
    ["https://www.shop.test", ".Shop.test", 200],
    ["https://www.shop.test", "test", 500],
    ["https://www.shop.test", "hop.test", 500],
    ["https://shop.test", "www.shop.test", 500],
    ["http://127.0.0.1", "0.1", 500],
  ])("from %s for the domain %s gets %i", async (origin, domain, status) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const response = await call(
      "putCookie",
      { value: "1", options: { domain } },
      { origin, headers: { origin } },
    );
    expect(response.status).toBe(status);
  });

  test("that another site's page cannot store is warned of, once", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const server = createServer(app, { secret: SECRET, allowedOrigins: ["https://shop.test"] });
    const options = { server, headers: { origin: "https://shop.test", "sec-fetch-site": "cross-site" } };
    await call("putCookie", { value: "1", options: { sameSite: "none" } }, options);
    expect(warn).not.toHaveBeenCalled();
    for (const name of ["putSession", "putSession"]) await call(name, { value: 1 }, options);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/holo_session.*sameSite: "none"/)]]);
  });

  test("is gone as soon as it is deleted", async () => {
    const response = await call("deleteCookie", {}, { headers: { cookie: "key=1" } });
    expect(response.headers.getSetCookie()).toEqual([expect.stringMatching(/^key=; Max-Age=0/)]);
    expect((await firstParams(response)).value).toBe("none");
  });
});

test.each([
  ["putCookie", { value: "x".repeat(4096) }, /cookie key would be \d+ bytes/],
  ["putSession", { value: "x".repeat(3500) }, /cookie holo_session would be \d+ bytes/],
  ["putCookie", { name: "a;b", value: "x" }, /name is invalid/],
])("%s fails if a browser could not store the cookie (%#)", async (name, params, cause) => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  expect((await call(name, params)).status).toBe(500);
  expect(format(...log.mock.calls[0])).toMatch(cause);
});

test("with no secret, development warns and production refuses", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const server = createServer(app);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("No secret"));
  expect(await read("getSession", await write("putSession", 1, server), server)).toBe(1);
  createServer(app, { secret: "short" });
  expect(warn).toHaveBeenLastCalledWith(expect.stringContaining("short enough to guess"));
  vi.stubEnv("NODE_ENV", "production");
  for (const secret of [undefined, "", []])
    expect(() => createServer(app, { secret })).toThrow(/needs a secret/);
});
