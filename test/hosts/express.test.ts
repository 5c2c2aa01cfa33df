import express5 from "express";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { describe, expect, test } from "vitest";
import { commandInit, cookieHeader, firstParams, refusalOf, SECRET } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";
import { rawGet } from "../support/raw-request.ts";

const { loadApp } = await buildIslands({
  "visits.ts": componentSource(
    "<p>{@text}</p>",
    `state: { text: "" },
    async serverInit(_props, component, server) {
      const visits = server.getSession("visits", 0) + 1;
      await new Promise((resolve) => setTimeout(resolve, 5));
      return [component.putState("text", "visit " + visits), server.putSession("visits", visits)];
    },
    commands: {
      echo: (params, server) => server.putAction("echoed", params),
      host: (_params, server) =>
        server.putCookie("ours", "1").putAction("seen", { user: server.locals.user, url: server.request.url }),
    },`,
  ),
  "private.ts": componentSource(
    "<p>private</p>",
    `middleware: [(server) => server.putRedirect("/login")], serverInit: (_props, component) => component,`,
  ),
});
const holo = createServer(await loadApp(), { secret: SECRET });
const echo = (params) => ({ component: "holo-visits", name: "echo", params });
const post = (base, body, headers?) => fetch(`${base}/hologram/command`, commandInit(body, headers));

describe.each([
  ["Express 4", express4],
  ["Express 5", express5],
])("%s", (_version, express) => {
  test.each([
    ["no parser", () => []],
    ["json", () => [express.json()]],
    ["a generous json", () => [express.json({ limit: "10mb" })]],
    ["urlencoded", () => [express.urlencoded({ extended: true })]],
    ["raw", () => [express.raw({ type: "*/*" })]],
    ["text", () => [express.text({ type: "*/*" })]],
    ["json and a wait", () => [express.json(), (_request, _response, next) => setTimeout(next, 10)]],
  ])("answers commands alike after %s", async (_title, parsers) => {
    const origin = await listen(express().use([...parsers(), hologram(holo)]));
    const params = { text: "é", when: { $holo: "date", value: "2020-01-01T00:00:00.000Z" } };
    expect(await firstParams(await post(origin, echo(params), { origin }))).toEqual(params);
    expect(await refusalOf(await post(origin, "{"))).toEqual([400, "malformed_json"]);
    expect((await post(origin, "")).status).toBe(400);
    expect(await refusalOf(await post(origin, '{"__proto__":{}}'))).toEqual([400, "forbidden_key"]);
    expect(await refusalOf(await post(origin, echo(), { origin: "http://other.test" }))).toEqual([
      403,
      "cross_site",
    ]);

    const large = JSON.stringify(echo({ text: "a".repeat(1_100_000) }));
    expect(await refusalOf(await post(origin, large))).toEqual([413, "body_too_large"]);
    const chunked = { ...commandInit(""), body: new Blob([large]).stream(), duplex: "half" };
    expect(await refusalOf(await fetch(`${origin}/hologram/command`, chunked))).toEqual([
      413,
      "body_too_large",
    ]);
  });

  test("leaves the host's bodies and errors to the host", async () => {
    const site = express();
    site.use((request, _response, next) => next(request.headers["x-deny"] && new Error("denied")));
    site.use(hologram(holo));
    site.post("/notes", express.json(), (request, response) => response.json(request.body));
    site.use((error, _request, response, _next) => response.status(418).send(error.message));
    const origin = await listen(site);
    expect(await (await fetch(`${origin}/notes`, commandInit({ a: 1 }))).json()).toEqual({ a: 1 });
    expect(await (await post(origin, echo(), { "x-deny": "1" })).text()).toBe("denied");
  });

  test.each([
    ["/shop", "/shop"],
    ["/hologram", ""],
  ])("works under the mount path %s, with locals and the host's cookies", async (mount, prefix) => {
    const site = express();
    site.use((request, response, next) => {
      request.user = "ada";
      response.cookie("theirs", "1").vary("Cookie");
      next();
    });
    site.use(mount, hologram(holo, { locals: async (request) => ({ user: request.user }) }));
    const base = (await listen(site)) + prefix;

    const response = await post(base, { component: "holo-visits", name: "host" });
    expect(cookieHeader(response.headers)).toBe("theirs=1; ours=1");
    expect(await firstParams(response)).toEqual({ user: "ada", url: `${base}/hologram/command` });
    const loader = await fetch(`${base}/hologram/holo.js?v=1`);
    expect(loader.headers.get("vary")).toBe("Cookie, Accept-Encoding");
    expect(await loader.text()).toContain("Hologram");
  });

  test("serves nothing outside the client folder", async () => {
    const origin = await listen(express().use(hologram(holo)));
    expect((await rawGet(origin, "/hologram/../server/app.mjs")).status).toBe(404);
  });

  test("islands of one request share its session, and send one cookie", async () => {
    const site = express().use(hologram(holo));
    site.get("/", async (_request, response) => {
      const { island } = response.locals;
      const first = await island("holo-visits");
      response.cookie("theirs", "1");
      response.send(first + (await Promise.all([island("holo-visits"), island("holo-visits")])).join(""));
    });
    const origin = await listen(site);
    const visits = async (response) => [...new Set((await response.text()).match(/visit \d/g))];

    const response = await fetch(origin);
    const cookie = cookieHeader(response.headers);
    expect(cookie).toMatch(/^theirs=1; holo_session=[^;]+$/);
    expect(await visits(response)).toEqual(["visit 1", "visit 2", "visit 3"]);
    expect(await visits(await fetch(origin, { headers: { cookie } }))).toEqual([
      "visit 4",
      "visit 5",
      "visit 6",
    ]);
  });

  test("an island's redirect becomes the response's", async () => {
    const site = express().use(hologram(holo));
    site.get("/", async (_request, response) => response.send(await response.locals.island("holo-private")));
    const { status, headers, body } = await rawGet(await listen(site), "/");
    expect([status, headers.location, body.length]).toEqual([302, "/login", 0]);
  });
});

test("the adapter says what it takes", () => {
  expect(() => hologram({})).toThrow(/result of createServer/);
});
