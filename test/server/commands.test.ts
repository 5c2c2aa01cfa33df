import { format } from "node:util";
import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import { commandInit, firstParams, refusalOf, SECRET, sendCommand } from "../support/commands.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const { loadApp } = await buildIslands({
  "probe.ts": componentSource(
    "<p>probe</p>",
    `commands: {
      echo: (params, server) => server.putAction("echoed", params),
      types: ({ when, big }, server) => server.putAction("seen", { year: when.getUTCFullYear(), next: big + 1n }),
      pure(_params, server) {
        server.putAction("dropped").putSession("dropped", 1);
        return server.putAction("first").putAction({ name: "second", target: "other", delay: 5 });
      },
      host: (_params, server) => server.putAction("seen", { user: server.locals.user, url: server.request.url }),
      throws(_params, server) {
        server.putSession("user", 1);
        throw new Error("the password is hunter2");
      },
      forgets() {},
      unsendable: (_params, server) => server.putCookie("a", "b").putAction("seen", { run() {} }),
      redirect: ({ url }, server) => server.putRedirect(url),
    },`,
  ),
  "guarded.ts": componentSource(
    "<p>guarded</p>",
    `middleware: [
      async (server) => server.request.headers.has("x-user") ? server.putStash("trail", ["first"]) : server.putStatus(401),
      (server) => server.putStash("trail", [...server.getStash("trail"), "second"]),
    ],
    commands: { trail: (_params, server) => server.putAction("seen", { trail: server.getStash("trail") }) },`,
  ),
});
const app = await loadApp();
const holo = createServer(app, { secret: SECRET });
const call = (name, params?, headers?) =>
  sendCommand(holo, { component: "holo-probe", name, params }, headers);

afterEach(() => vi.restoreAllMocks());

describe("a command", () => {
  test("needs only a component and a name", async () => {
    const response = await call("echo");
    expect(response.headers.get("cache-control")).toBe("no-store");
    expect(await response.json()).toEqual({ actions: [{ name: "echoed", params: {} }] });
  });

  test("reads and writes tagged values", async () => {
    const when = { $holo: "date", value: "2020-06-01T00:00:00.000Z" };
    const response = await call("types", { when, big: { $holo: "bigint", value: "9007199254740993" } });
    expect(await firstParams(response)).toEqual({
      year: 2020,
      next: { $holo: "bigint", value: "9007199254740994" },
    });
  });

  test("has only the effects of the server value that it returns", async () => {
    const response = await call("pure");
    expect(response.headers.getSetCookie()).toEqual([]);
    expect((await response.json()).actions).toEqual([
      { name: "first", params: {} },
      { name: "second", params: {}, target: "other", delay: 5 },
    ]);
  });

  test("sees the request and the host's locals", async () => {
    const url = "http://localhost/hologram/command?x=1";
    const request = new Request(url, commandInit({ component: "holo-probe", name: "host" }));
    expect(await firstParams(await holo.fetch(request, { locals: { user: "ada" } }))).toEqual({
      user: "ada",
      url,
    });
  });

  test("runs after its middleware, which can end the request", async () => {
    const body = { component: "holo-guarded", name: "trail" };
    expect(await firstParams(await sendCommand(holo, body, { "x-user": "1" }))).toEqual({
      trail: ["first", "second"],
    });
    expect(await refusalOf(await sendCommand(holo, body))).toEqual([401, "halted"]);
  });

  test("redirects through the reply's page", async () => {
    expect((await (await call("redirect", { url: "/café?a=%20\r\nb" })).json()).page).toBe(
      "/caf%C3%A9?a=%20%0D%0Ab",
    );
  });

  test.each([
    ["throws", {}, /hunter2\n\s+at /],
    ["forgets", {}, /returned nothing/],
    ["unsendable", {}, /params\.run/],
    ["redirect", { url: "javascript:alert(1)" }, /putRedirect takes/],
  ])("that fails (%s) gives the browser a code, and the log the cause", async (name, params, cause) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const response = await call(name, params);
    expect(response.status).toBe(500);
    expect(response.headers.getSetCookie()).toEqual([]);
    expect(await response.json()).toEqual({
      error: { code: "command_failed", message: "The command failed. The server's log has the cause." },
    });
    expect(format(...log.mock.calls[0])).toContain(`${name} of <holo-probe>`);
    expect(format(...log.mock.calls[0])).toMatch(cause);
  });
});

describe("a request", () => {
  test.each([
    [{ "sec-fetch-site": "cross-site" }, 403],
    [{ "sec-fetch-site": "same-site", origin: "http://localhost" }, 403],
    [{ "sec-fetch-site": "same-origin", origin: "https://proxy.test" }, 200],
    [{ origin: "http://other.test" }, 403],
    [{ origin: "http://localhost:81" }, 403],
    [{ origin: "null" }, 403],
    [{ origin: "http://localhost" }, 200],
    [{ origin: "https://shop.test", host: "Shop.test:443" }, 200],
    [{ "content-type": "text/plain; application/json" }, 415],
    [{ "content-type": "application/json; charset=utf-8" }, 200],
  ])("with %j gets %i", async (headers, status) => {
    expect((await call("echo", {}, headers)).status).toBe(status);
  });

  test.each(["missing", "constructor", "toString", "__proto__", ""])(
    "for the name %j is refused",
    async (name) => {
      expect(await refusalOf(await call(name))).toEqual([404, "unknown_command"]);
      expect(await refusalOf(await sendCommand(holo, { component: name, name: "echo" }))).toEqual([
        404,
        "unknown_component",
      ]);
    },
  );

  const withParams = (json) => `{"component":"holo-probe","name":"echo","params":${json}}`;
  test.each([
    ["no body", "", "malformed_json"],
    ["cut-off JSON", '{"component":', "malformed_json"],
    ["a bad tagged value", withParams('{"a":{"$holo":"bigint","value":"x"}}'), "malformed_json"],
    ["a bad date", withParams('{"a":{"$holo":"date","value":"x"}}'), "malformed_json"],
    ["null", "null", "invalid_request"],
    ["a name that is a list", '{"component":"holo-probe","name":["echo"]}', "invalid_request"],
    ["params that are a list", withParams("[]"), "invalid_request"],
    ["a __proto__ key", withParams('{"a":[{"__proto__":{}}]}'), "forbidden_key"],
    ["an escaped __proto__ key", withParams('{"\\u005f_proto__":1}'), "forbidden_key"],
    ["a tagged __proto__ key", withParams('{"$holo":"object","value":[["__proto__",1]]}'), "forbidden_key"],
    ["deep nesting", withParams(`{"a":${"[".repeat(200)}${"]".repeat(200)}}`), "too_deep"],
  ])("with %s is refused", async (_title, body, code) => {
    expect(await refusalOf(await sendCommand(holo, body))).toEqual([400, code]);
  });

  test("is limited to 1 MB, counted in bytes", async () => {
    expect((await call("echo", { text: "a".repeat(1_000_000) })).status).toBe(200);
    expect(await refusalOf(await call("echo", { text: "é".repeat(600_000) }))).toEqual([
      413,
      "body_too_large",
    ]);
  });

  test("must be a POST", async () => {
    const response = await holo.fetch(new Request("http://localhost/hologram/command"));
    expect(response.headers.get("allow")).toBe("POST");
    expect(await refusalOf(response)).toEqual([405, "method_not_allowed"]);
  });
});

describe("createServer", () => {
  const statusAt = async (server, path) =>
    (await server.fetch(new Request(`http://localhost${path}`)))?.status;

  test("answers only under its path", async () => {
    expect(await statusAt(holo, "/hologram-news/holo.js")).toBeUndefined();
    const moved = createServer(app, { secret: SECRET, path: "/a/b/" });
    expect(await statusAt(moved, "/a/b/holo.js")).toBe(200);
    expect(await statusAt(moved, "/hologram/holo.js")).toBeUndefined();
    const atRoot = createServer(app, { secret: SECRET, path: "/" });
    expect(await statusAt(atRoot, "/holo.js")).toBe(200);
    expect(await statusAt(atRoot, "/about")).toBeUndefined();
  });

  test("refuses what it cannot run", () => {
    expect(() => createServer({ ...app, format: 2 })).toThrow(/format 2.*format 1/);
    expect(() => createServer({ default: app })).toThrow(/default export of dist\/server\/app\.mjs/);
    expect(() => createServer(app, { path: "hologram" })).toThrow(/option path/);
  });
});
