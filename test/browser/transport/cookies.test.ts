import { format } from "node:util";
import express from "express";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import { newPage } from "../../support/browser.ts";
import { commandInit, SECRET } from "../../support/commands.ts";
import { listen } from "../../support/listen.ts";
import { buildIslands, componentSource } from "../../support/project.ts";

const { loadApp } = await buildIslands({
  "jar.ts": componentSource(
    "<p>jar</p>",
    `commands: {
      run({ steps }, initial) {
        const server = steps.reduce((server, [method, ...given]) => server[method](...given), initial);
        return server.putAction("sent", { cookies: server.request.headers.get("cookie") ?? "" });
      },
      identify: (_params, server) => server.putAction("sent", { cookies: server.sessionId && "" }),
    },`,
  ),
});
const app = await loadApp();
const blank = (_request, response) => response.setHeader("content-type", "text/html").end("<!doctype html>");
// To a browser, localhost and 127.0.0.1 are two sites, and both take Secure cookies.
const otherSite = await listen(blank);

afterEach(() => vi.restoreAllMocks());

async function visit(place, session?) {
  const holo = createServer(app, { secret: SECRET, allowedOrigins: [otherSite], session });
  const origin = (await listen(express().use(hologram(holo), blank))).replace("127.0.0.1", "localhost");
  const page = await newPage();
  await page.goto(place === "its own site" ? origin : otherSite);
  if (place === "a frame in another site") {
    await page.evaluate(
      (src) =>
        new Promise((onload) =>
          document.body.append(Object.assign(document.createElement("iframe"), { src, onload })),
        ),
      origin,
    );
  }
  const send = (name, ...steps) =>
    page
      .frames()
      .at(-1)
      .evaluate(
        ([url, init]) => fetch(url, { ...init, credentials: "include" }).then((response) => response.json()),
        [`${origin}/hologram/command`, commandInit({ component: "holo-jar", name, params: { steps } })],
      );
  return {
    send,
    async names() {
      const { cookies } = (await send("run")).actions[0].params;
      return (cookies.match(/(?<=^|; )[^=]+/g) ?? []).sort();
    },
  };
}

const ACROSS_SITES = [
  ["none", { sameSite: "none" }],
  ["partitioned", { sameSite: "none", partitioned: true }],
  ["__Host-both", { sameSite: "none", partitioned: true }],
];
const AT_HOME = [
  ...ACROSS_SITES,
  ["plain", {}],
  ["insecure", { secure: false }],
  ["strict", { sameSite: "strict", httpOnly: false }],
  ["scoped", { path: "/hologram", domain: "localhost" }],
  ["lasting", { maxAge: 10 ** 10 }],
  ["__Secure-a", { path: "/hologram" }],
  ["__host-a", {}],
  ["__Http-a", {}],
  ["__Host-Http-a", {}],
];

describe.each([
  ["its own site", AT_HOME],
  ["another site", ACROSS_SITES],
  ["a frame in another site", ACROSS_SITES],
])("from %s", (place, cookies) => {
  test("every cookie is stored, and deleted by its scope alone", async () => {
    const { send, names } = await visit(place);
    await send("run", ...cookies.map(([name, options]) => ["putCookie", name, "1", options]));
    expect(await names()).toEqual(cookies.map(([name]) => name).sort());
    await send(
      "run",
      ...cookies.map(([name, { domain, path, partitioned }]) => [
        "deleteCookie",
        name,
        { domain, path, partitioned },
      ]),
    );
    expect(await names()).toEqual([]);
  });

  test.each([
    place === "its own site" ? { cookie: "__Host-s" } : { cookie: "s", sameSite: "none" },
    { cookie: "__Secure-s", sameSite: "none", partitioned: true },
  ])("the session's cookies work with %j", async (options) => {
    const { send, names } = await visit(place, options);
    await send("identify");
    await send("run", ["putUserId", 7]);
    expect(await names()).toEqual([options.cookie, `${options.cookie}_id`]);
    await send("run", ["deleteUserId"]);
    expect(await names()).toEqual([`${options.cookie}_id`]);
  });
});

test("the largest cookie that we allow is stored, and one that a browser would drop is an error", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const { send, names } = await visit("its own site");
  const room = 4096 - "big=; Path=/; HttpOnly; Secure; SameSite=Lax".length;
  await send("run", ["putCookie", "big", "x".repeat(room)]);
  for (const [name, options, cause, value = "1"] of [
    ["bigger", {}, "over 4096", "x".repeat(room)],
    ["a", { sameSite: "none", secure: false }, "needs Secure"],
    ["a", { partitioned: true, secure: false }, "needs Secure"],
    ["__SECURE-a", { secure: false }, "needs Secure"],
    ["__Host-a", { path: "/hologram" }, "the path /"],
    ["__Host-a", { domain: "localhost" }, "no domain"],
    ["__Http-a", { httpOnly: false }, "needs HttpOnly"],
    ["a", { path: "hologram" }, "with a slash"],
    ["a", { path: "/".repeat(1025) }, "over 1024"],
    ["a", { maxAge: 1e21 }, "whole number"],
    ["a", { domain: "shop.test" }, "localhost cannot set one for shop.test"],
  ]) {
    expect((await send("run", ["putCookie", name, value, options])).error?.code, cause).toBe(
      "command_failed",
    );
    expect(format(...log.mock.lastCall)).toContain(cause);
  }
  expect(await names()).toEqual(["big"]);
});
