import { createServer } from "hologram-islands/server";
import { jwtVerify, SignJWT } from "jose";
import { beforeAll, expect, test, vi } from "vitest";
import { cookieHeader } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const secret = "a test secret of thirty-two bytes";
const bytes = (text) => new TextEncoder().encode(text);
const sign = (claims, { key = secret, expires = "60s", audience = "hologram-islands" } = {}) =>
  new SignJWT(claims)
    .setProtectedHeader({ alg: "HS256" })
    .setAudience(audience)
    .setExpirationTime(expires)
    .sign(bytes(key));

let app: unknown;
beforeAll(async () => {
  const source = componentSource(
    "{@user}",
    `props: { n: prop.integer() },
     state: { user: "" },
     middleware: [(server) => server.getCookie("banned") ? server.putStatus(403) : server],
     serverInit: (_, c, server) => c.putState("user", server.locals.user),
     commands: { who: (_, server) => server.putAction(server.locals.user ?? "nobody"), save: hostCommand(),
       id: (_, server) => server.pushState("id", server.userId), signIn: (_, server) => server.putUserId("own") },`,
    'import { hostCommand } from "hologram-islands";',
  );
  app = await (await buildIslands({ "a.ts": source })).loadApp();
});

const post = (options, path, body, headers = {}) =>
  createServer(app, { secret, ...options }).fetch(
    new Request(`http://localhost/hologram/${path}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ component: "holo-a", ...body }),
    }),
  );

test.each([
  ["a good signature", {}, "agent"],
  ["another key", { key: "x".repeat(32) }, "nobody"],
  ["an expired one", { expires: "-1s" }, "nobody"],
  ["one that lasts too long", { expires: "1h" }, "nobody"],
  ["one for another audience", { audience: "other" }, "nobody"],
])("with %s the locals' user is right", async (_, options, user) => {
  const headers = { "x-holo-host": await sign({ scope: "proxy", locals: { user: "agent" } }, options) };
  expect(await (await post({}, "command", { name: "who" }, headers)).json()).toMatchObject({
    actions: [{ name: user }],
  });
});

test.each([
  ["the host's user, ahead of the session and the locals", { user: 7, locals: { user_id: 1 } }, {}, 7],
  ["the session's, if the host names nobody", {}, {}, "own"],
  ["the session's, if the claim is no id", { user: { id: 7 } }, {}, "own"],
  ["what the option identify says", { user: 7 }, { identify: () => "chosen" }, "chosen"],
])("the user is %s", async (_, claims, options, id) => {
  const cookie = cookieHeader((await post({}, "command", { name: "signIn" })).headers);
  const headers = { cookie, "x-holo-host": await sign({ scope: "proxy", ...claims }) };
  expect((await (await post(options, "command", { name: "id" }, headers)).json()).state).toEqual({ id });
});

test("a user that is signed with another key is nobody", async () => {
  const headers = { "x-holo-host": await sign({ scope: "proxy", user: 7 }, { key: "x".repeat(32) }) };
  expect((await (await post({}, "command", { name: "id" }, headers)).json()).state).toEqual({ id: null });
});

test("only the host's own signature may have an island rendered", async () => {
  const as = async (scope) => ({ "x-holo-host": await sign({ scope, locals: { user: "agent" } }) });
  for (const headers of [{}, await as("proxy")])
    expect((await post({}, "html", {}, headers)).status).toBe(403);
  const host = await as("render");
  expect((await (await post({}, "html", { cid: "c" }, host)).json()).html).toMatch(
    /^<holo-a cid="c">agent<script/,
  );
  expect(await (await post({}, "html", {}, { ...host, cookie: "banned=1" })).json()).toEqual({
    html: "",
    status: 403,
  });
  expect((await post({}, "html", { props: { n: "x" } }, host)).status).toBe(422);
  expect((await post({}, "html", { component: "holo-b" }, host)).status).toBe(404);
});

test("chosen commands go to the backend, after middleware, with cookies both ways", async () => {
  const received = [];
  const url = await listen((request, response) => {
    received.push(request.headers);
    response.writeHead(200, { "content-type": "application/json", "set-cookie": ["a=1", "b=2"] });
    response.end('{"actions":[{"name":"backend"}]}');
  });
  const options = { forward: { url, commands: ["holo-a/who"] } };
  for (const name of ["save", "who"]) {
    const response = await post(
      options,
      "command",
      { name },
      { cookie: "s=1", "x-csrf-token": "t", "x-holo-host": "forged" },
    );
    expect([await response.json(), response.headers.getSetCookie()]).toEqual([
      { actions: [{ name: "backend" }] },
      ["a=1", "b=2"],
    ]);
  }
  expect((await post(options, "command", { name: "save" }, { cookie: "banned=1" })).status).toBe(403);
  expect(received).toMatchObject(Array(2).fill({ cookie: "s=1", "x-csrf-token": "t" }));
  expect((await jwtVerify(received[0]["x-holo-host"], bytes(secret))).payload.scope).toBe("forward");
});

test("a host's command with no working backend fails with a code", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const backends = {
    host_command: undefined,
    backend_unavailable: { url: await listen((request) => request.socket.destroy()) },
    backend_timeout: { url: await listen(() => {}), timeout: 50 },
    invalid_reply: {
      url: await listen((_, response) => response.writeHead(302, { location: "/login" }).end()),
    },
  };
  for (const [code, forward] of Object.entries(backends)) {
    expect(await (await post({ forward }, "command", { name: "save" })).json()).toMatchObject({
      error: { code },
    });
  }
});
