import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { commandInit, cookieHeader, firstParams, refusalOf, SECRET } from "../support/commands.ts";
import { GUARDED_APP, probe } from "../support/guarded-app.ts";
import { runHolo, startHolo } from "../support/holo-process.ts";
import { startNginx } from "../support/nginx.ts";
import { buildIslands, repository, writeFiles } from "../support/project.ts";
import { expectText, hostDocument } from "../support/site.ts";

const { root } = await buildIslands(GUARDED_APP);
writeFiles(root, {
  "public/index.html": hostDocument("<holo-probe></holo-probe>"),
  "public/posts/2.html": "a file",
});
const serve = (flags = [], env = {}) =>
  startHolo(root, ["serve", "--public", "public", ...flags], { HOLOGRAM_SECRET: SECRET, ...env });
const post = ({ origin }, body, headers?) => fetch(`${origin}/hologram/command`, commandInit(body, headers));
const get = async ({ origin }, path) => (await fetch(origin + path)).text();
const untilRunning = (holo, runs) =>
  expect.poll(async () => firstParams(await post(holo, probe("runs")))).toEqual({ runs });

test("behind nginx as the manual sets it up, a browser logs in over TLS", async () => {
  const holo = await serve(["--trust-proxy", "loopback"]);
  const [, location] = /```nginx\n(.*?)```/s.exec(readFileSync(join(repository, "docs/security.md"), "utf8"));
  const origin = await startNginx(location.replace("http://127.0.0.1:3000", holo.origin));
  const page = await newPage({ ignoreHTTPSErrors: true });
  await page.goto(origin);
  await expectText(page, "button").toBe("nobody");
  await page.click("button");
  await expectText(page, "button").toBe("ada");
  expect(await page.context().cookies()).toMatchObject([
    { name: "holo_session", secure: true, httpOnly: true },
  ]);
  await page.goto(`${origin}/posts/1`);
  await expectText(page, "h1").toBe("Post 1 for ada");

  // With no Fetch metadata, the check rests on the forwarded host and scheme.
  const send = (headers) =>
    page.request.post(`${origin}/hologram/command`, { data: probe("whoami"), headers });
  expect((await firstParams(await send({ origin }))).url).toBe(`${origin}/hologram/command`);
  expect((await send({ origin: origin.replace("https", "http") })).status()).toBe(403);
  expect((await send({ origin: "https://other.test", "x-forwarded-host": "other.test" })).status()).toBe(403);
});

test("it serves its health and its pages, and a public file wins over a page", async () => {
  const holo = await serve();
  expect(await get(holo, "/hologram/health")).toBe('{"status":"ok"}');
  expect(await get(holo, "/posts/1")).toContain("Post 1 for nobody");
  expect(await get(holo, "/posts/2")).toBe("a file");
});

test("holo dev does the same with pages", async () => {
  const holo = await startHolo(root, ["dev", "--public", "public"]);
  expect(await get(holo, "/posts/1")).toContain("Post 1 for nobody");
  expect(await get(holo, "/posts/2")).toBe("a file");
});

test("its flags and an old secret reach the server", async () => {
  const flags = [
    "--documents",
    "off",
    "--max-body",
    "200",
    "--allowed-origins",
    "https://a.test,https://b.test",
  ];
  const [old, holo] = await Promise.all([
    serve(),
    serve(flags, { HOLOGRAM_SECRET: `the next ${SECRET}`, HOLOGRAM_OLD_SECRETS: `older,${SECRET}` }),
  ]);
  const cookie = cookieHeader((await post(old, probe("login", { user: "ada" }))).headers);
  expect(
    (await firstParams(await post(holo, probe("whoami"), { cookie, origin: "https://b.test" }))).user,
  ).toBe("ada");
  expect(await refusalOf(await post(holo, probe("echo", { a: "a".repeat(200) })))).toEqual([
    413,
    "body_too_large",
  ]);
  expect((await fetch(`${holo.origin}/posts/1`)).status).toBe(404);
  const { status, stderr } = await runHolo(root, ["serve", "--max-body", "1mb"]);
  expect([status, stderr]).toEqual([1, '--max-body takes a number in digits, not "1mb".\n']);
});

test("on SIGTERM it refuses new connections, and finishes slow commands and slow readers", async () => {
  const holo = await serve();
  const { body, ...init } = commandInit(probe("whoami", { pad: 20_000_000 }));
  const [unread] = await once(request(`${holo.origin}/hologram/command`, init).end(body), "response");
  const slow = post(holo, probe("whoami", { wait: 1000 }));
  await untilRunning(holo, 2);
  const stopped = holo.stop();

  expect((await slow).headers.get("connection")).toBe("close");
  expect((await firstParams(await slow)).run).toBe(2);
  const [refused] = await once(request(holo.origin, { agent: false }).end(), "error");
  expect(refused.code).toBe("ECONNREFUSED");
  expect(JSON.parse(await text(unread)).actions[0].params.pad.length).toBe(20_000_000);
  expect(await stopped).toEqual([0, null]);
});

test("it waits for a command whose sender has left, but only for --grace", async () => {
  const holo = await serve(["--grace", "1"]);
  const leave = new AbortController();
  const init = { ...commandInit(probe("whoami", { wait: 60_000 })), signal: leave.signal };
  const sent = fetch(`${holo.origin}/hologram/command`, init).catch(() => {});
  await untilRunning(holo, 1);
  leave.abort();
  await sent;
  expect(await holo.stop()).toEqual([1, null]);
  expect(holo.stderr).toContain("unfinished after 1 s");
});
