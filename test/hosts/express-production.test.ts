import express5 from "express";
import session from "express-session";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  commandInit,
  cookieHeader,
  fileTag,
  firstParams,
  refusalOf,
  SECRET,
  uploadInit,
} from "../support/commands.ts";
import { GUARDED_APP, probe } from "../support/guarded-app.ts";
import { listen } from "../support/listen.ts";
import { buildIslands } from "../support/project.ts";

const app = await (await buildIslands(GUARDED_APP)).loadApp();
const holo = createServer(app, { secret: SECRET, allowedOrigins: ["https://shop.test"] });
const post = (origin, body, headers?) => fetch(`${origin}/hologram/command`, commandInit(body, headers));

afterEach(() => vi.restoreAllMocks());

describe.each([
  ["Express 4", express4],
  ["Express 5", express5],
])("%s", (_version, express) => {
  test("shares express-session's session, and changes it only on success", async () => {
    const site = express();
    site.use(session({ secret: SECRET, resave: false, saveUninitialized: false }));
    site.use(hologram(holo, { session: (request) => request.session }));
    site.get("/start", (request, response) => {
      Object.assign(request.session, { user: "ada", cart: ["tea"] });
      response.end();
    });
    site.get("/data", ({ session: { cookie: _, ...data } }, response) => response.json(data));
    const origin = await listen(site);
    const cookie = cookieHeader((await fetch(`${origin}/start`)).headers);
    const get = (path) => fetch(origin + path, { headers: { cookie } });
    const call = (name, params?) => post(origin, probe(name, params), { cookie });
    vi.spyOn(console, "error").mockImplementation(() => {});

    expect(await (await get("/posts/1")).text()).toContain("Post 1 for ada");
    expect((await call("spoil")).status).toBe(500);
    for (const key of ["cookie", "id", "save", "destroy", "__proto__"]) {
      expect((await call("put", { key, value: 1 })).status, key).toBe(500);
    }
    expect(await (await get("/data")).json()).toEqual({ user: "ada", cart: ["tea"] });

    const when = { $holo: "date", value: "2020-01-01T00:00:00.000Z" };
    expect((await call("put", { key: "when", value: when })).headers.getSetCookie()).toEqual([]);
    expect(await firstParams(await call("get", { key: "when" }))).toEqual({ value: when });
    await (await call("logout")).text();
    expect(await (await get("/data")).json()).toEqual({ cart: ["tea"], when });

    const login = await post(origin, probe("login", { user: "bob" }));
    expect(cookieHeader(login.headers)).toMatch(/^connect\.sid=[^;]+$/);
  });

  test("takes uploads after the host's body parsers, or says why it cannot", async () => {
    const file = new File([new Uint8Array([0, 255, 13, 10])], 'é "1".bin', { type: "image/png" });
    const upload = async (...parsers) => {
      const origin = await listen(express().use([...parsers, hologram(holo)]));
      return fetch(`${origin}/hologram/command`, uploadInit(probe("read", { file: fileTag(0) }), [file]));
    };
    for (const parsers of [
      [],
      [express.json(), express.urlencoded({ extended: true })],
      [express.raw({ type: "*/*" })],
    ]) {
      expect(await firstParams(await upload(...parsers))).toEqual({
        name: file.name,
        type: "image/png",
        bytes: [0, 255, 13, 10],
      });
    }
    expect(await refusalOf(await upload(express.text({ type: "*/*" })))).toEqual([415, "upload_consumed"]);
  });

  test("serves documents with the host's nonce, and leaves other URLs to the host", async () => {
    const site = express().use("/posts", hologram(holo, { nonce: () => "n0nce" }));
    const origin = await listen(site.use((_request, response) => response.send("the host's")));
    const text = async (path) => (await fetch(origin + path)).text();
    expect(await text("/posts/1")).toContain('<script src="/posts/hologram/holo.js" nonce="n0nce">');
    expect([await text("/posts/new"), await text("/posts/1/edit")]).toEqual(["the host's", "the host's"]);
  });

  test("an allowed origin can read what the host's parser refused", async () => {
    const origin = await listen(express().use(express.json(), hologram(holo)));
    const response = await fetch(
      `${origin}/hologram/render`,
      commandInit("{", { origin: "https://shop.test" }),
    );
    expect(response.headers.get("access-control-allow-origin")).toBe("https://shop.test");
    expect(await refusalOf(response)).toEqual([400, "malformed_json"]);
  });
});

test("only a listed proxy's forwarded headers count", async () => {
  const urlBehind = async (trustProxy) => {
    const origin = await listen(express5().use(hologram(createServer(app, { secret: SECRET, trustProxy }))));
    return (await firstParams(await post(origin, probe("whoami"), { "x-forwarded-host": "site.test" }))).url;
  };
  expect(await urlBehind(["127.0.0.0/8"])).toBe("http://site.test/hologram/command");
  expect(await urlBehind(["10.0.0.0/8"])).toMatch(/^http:\/\/127\.0\.0\.1:/);
});
