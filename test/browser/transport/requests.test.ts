import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { SECRET } from "../../support/commands.ts";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource } from "../../support/project.ts";
import { expectText, hostDocument } from "../../support/site.ts";

const { loadApp } = await buildIslands({
  "remote.ts": componentSource(
    "<p>{@text}</p>",
    `state: { text: "ready" },
    actions: {
      send: ({ name, params }, c) => c.putCommand(name, params),
      got: (params, c) => (window.settle(params), c),
      command_failed: ({ error }, c) => (window.settle(error), c),
      command_progress: ({ name, loaded, total }, c) => c.putState("text", name + " " + loaded / total),
    },
    middleware: [(server) => (server.getCookie("expired") ? server.putRedirect("#login") : server)],
    commands: {
      echo: (params, server) => server.putAction("got", params),
      checked: command(z.object({ count: z.number("not a number") }), (_, server) => server),
      count(_, server) {
        const count = server.getSession("count", 0) + 1;
        return server.putSession("count", count).pushState("text", "pushed").putAction("got", { count, runs: ++runs });
      },
      headers: (_, server) => server.putAction("got", Object.fromEntries(server.request.headers)),
      async read({ list: [file, again], map, decoy }, server) {
        const seen = { file: [file instanceof File, file.name, file.type, file.size], same: file === again };
        return server.putAction("got", { ...seen, blob: await map.get("blob").text(), decoy });
      },
    },`,
    'import { command } from "hologram-islands"; import { z } from "zod"; let runs = 0;',
  ),
});
const app = await loadApp();

const pageFor = (loader, { timeout = 30_000 }) =>
  hostDocument(
    '<holo-remote cid="remote"></holo-remote>',
    `<meta name="csrf-token" content="t0ken"><script src="${loader}/hologram/holo.js" data-timeout="${timeout}"></script>
    <script>
      // As Prototype.js does.
      Array.prototype.toJSON = () => "corrupt";
      window.call = (name, params) => new Promise((resolve) => {
        window.settle = resolve;
        Hologram.dispatchAction("send", "remote", { name, params });
      });
      window.events = [];
      for (const type of ["holo:stale", "holo:progress"]) addEventListener(type, (event) => events.push(event), true);
    </script>`,
  );

/** What the next commands meet before they reach the server. */
const faults = [];
const otherOrigin = await listen(
  express().get("/", (request, response) => response.send(pageFor(origin, request.query))),
);
const origin = await listen(
  express()
    .get("/", (request, response) => response.send(pageFor("", request.query)))
    .post("/hologram/command", (request, response, next) =>
      faults.length ? faults.shift()(request, response, next) : next(),
    )
    .use(
      express.json(),
      hologram(createServer(app, { secret: SECRET, allowedOrigins: [otherOrigin], limits: { upload: 4e7 } })),
    ),
);

async function open(url = origin) {
  faults.length = 0;
  const page = await newPage();
  await page.goto(url);
  await expectText(page, "p").toBe("ready");
  return Object.assign(page, {
    call: (name) => page.evaluate((name) => call(name, {}), name),
    upload: (name, size = 1) =>
      page.evaluate(({ name, size }) => call(name, { file: new Blob([new Uint8Array(size)]) }), {
        name,
        size,
      }),
  });
}

test("a command carries the host's token and the build, and its reply can set state", async () => {
  const page = await open();
  const expected = { "x-csrf-token": "t0ken", "x-holo-build": app.version };
  expect(await page.call("headers")).toMatchObject(expected);
  await page.call("count");
  await expectText(page, "p").toBe("pushed");
  expect(await page.upload("headers")).toMatchObject(expected);
});

test("values that JSON lacks, and data that looks like them, cross intact both ways", async () => {
  const page = await open();
  const [sent, received] = await page.evaluate(async () => {
    const show = (value) =>
      typeof value !== "object" || !value || value instanceof Date
        ? `${typeof value} ${value instanceof Date ? +value : value}`
        : `${value.constructor.name}(${(value[Symbol.iterator] ? [...value] : Object.entries(value)).map(show)})`;
    const values = [
      [new Date(5), 2n ** 70n, Number.NaN, -Infinity, null, "", [[1]]],
      new Map([[new Date(1), new Set([1n, { $holo: "set", value: [1] }])]]),
      { $holo: "date", value: { $holo: "object", value: [["a", new Date(2)]] } },
      { $holo: 0 },
      [["plain"], { constructor: "x" }],
      [["plain"]],
    ];
    const echoed = [];
    for (const value of values) echoed.push((await call("echo", { value })).value);
    return [show(values), show(echoed)];
  });
  expect(received).toBe(sent);

  const circular = await page.evaluate(() => {
    const node = { children: [] };
    node.children.push(node);
    return call("echo", { node });
  });
  expect(circular).toEqual({
    code: "unserializable",
    message: expect.stringContaining("params.node.children[0] (circular)"),
  });
});

test("files anywhere in params are uploaded, with progress", async () => {
  const page = await open();
  const seen = await page.evaluate(() => {
    const file = new File([new Uint8Array(3e6)], "résumé.pdf", { type: "application/pdf" });
    return call("read", {
      list: [file, file],
      map: new Map([["blob", new Blob(["text"])]]),
      decoy: { $holo: "file", value: "0" },
    });
  });
  expect(seen).toEqual({
    file: [true, "résumé.pdf", "application/pdf", 3e6],
    same: true,
    blob: "text",
    decoy: { $holo: "file", value: "0" },
  });
  await expectText(page, "p").toBe("read 1");
  const last = await page.evaluate(() => ({ type: events.at(-1).type, ...events.at(-1).detail }));
  expect(last).toMatchObject({ type: "holo:progress", cid: "remote", name: "read", loaded: last.total });
  expect(last.total).toBeGreaterThan(3e6);
});

test("silence is a timeout", async () => {
  const page = await open(`${origin}/?timeout=1000`);
  faults.push(
    () => {},
    () => {},
  );
  expect((await page.call("echo")).code).toBe("timeout");
  expect((await page.upload("echo")).code).toBe("timeout");
});

// Playwright can throttle an upload only through Chromium's DevTools protocol.
test.skipIf(process.env.HOLO_BROWSER === "firefox")("a slow upload is not a timeout", async () => {
  const page = await open(`${origin}/?timeout=1000`);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: 200_000,
  });
  const start = Date.now();
  expect(await page.upload("count", 400_000)).toMatchObject({ count: 1 });
  expect(Date.now() - start).toBeGreaterThan(1500);
});

test("each fault reaches command_failed with its cause, and later commands still go", async () => {
  const page = await open();
  const cut = (_request, response) =>
    response
      .writeHead(200, { "content-length": 99, "content-type": "application/json" })
      .write("{", () => response.destroy());
  const login = (_request, response) => response.redirect("/?login");
  for (const send of [page.call, page.upload]) {
    faults.push(cut, login);
    expect((await send("echo")).code).toBe("network_error");
    expect(await send("echo")).toEqual({
      code: "invalid_reply",
      message: expect.stringMatching(/\?login answered 200: <!doctype html>/),
    });
  }
  for (const body of [
    "",
    "null",
    "[]",
    '"ok"',
    '{"actions":{}}',
    '{"actions":[null]}',
    '{"state":"x"}',
    '{"page":2}',
    '{"error":"no"}',
  ]) {
    faults.push((_request, response) => response.type("json").send(body));
    expect((await page.call("echo")).code, body).toBe("invalid_reply");
  }
  expect(await page.call("checked")).toMatchObject({
    code: "invalid_params",
    issues: [{ path: ["count"], message: "not a number" }],
  });
  expect(await page.call("count")).toMatchObject({ count: 1 });
  expect(page.uncaught).toEqual([]);
});

test("a POST that the browser resends by itself runs once", async () => {
  const page = await open();
  const { runs } = await page.call("count");
  let resent = false;
  faults.push(
    (request, response, next) => {
      response.end = () => request.socket.destroy();
      next();
    },
    (_request, _response, next) => {
      resent = true;
      next();
    },
  );
  expect(await page.call("count")).toEqual({ count: 2, runs: runs + 1 });
  expect(resent).toBe(true);
});

test("a reply never opens a script's URL, and a redirect by middleware is followed as a failure", async () => {
  const page = await open();
  faults.push((_request, response) =>
    response.json({ actions: [{ name: "got" }], page: " java\nscript:window.ran=1" }),
  );
  await page.call("echo");
  expect(await page.errors()).toMatchObject([{ code: "invalid_reply" }]);

  await page.context().addCookies([{ name: "expired", value: "1", url: origin }]);
  expect((await page.call("echo")).code).toBe("redirected");
  await expect.poll(() => page.url()).toBe(`${origin}/#login`);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("a tab from an older build keeps working, and asks once for a reload when it cannot", async () => {
  const page = await open();
  const fromOlderBuild = (request, _response, next) => {
    request.headers["x-holo-build"] = "older";
    next();
  };
  faults.push(fromOlderBuild, fromOlderBuild, fromOlderBuild);
  expect(await page.call("count")).toMatchObject({ count: 1 });
  expect([(await page.call("gone")).code, (await page.call("gone")).code]).toEqual([
    "stale_build",
    "stale_build",
  ]);
  expect(await page.evaluate(() => events.map(({ type }) => type))).toEqual(["holo:stale"]);
});

test("a page on an allowed origin keeps its session through commands and uploads", async () => {
  const page = await open(otherOrigin);
  expect([await page.call("count"), await page.upload("count"), await page.call("count")]).toMatchObject([
    { count: 1 },
    { count: 2 },
    { count: 3 },
  ]);
});
