// `holo build --watch` and `holo serve --watch`, beside a host that only serves the folder.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import express from "express";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { newPage } from "../support/browser.ts";
import { commandInit, SECRET } from "../support/commands.ts";
import { runHolo, spawnHolo, startHolo } from "../support/holo-process.ts";
import { listen } from "../support/listen.ts";
import { clientText, componentSource, writeFiles, writeProject } from "../support/project.ts";
import { hostDocument } from "../support/site.ts";

const WITH_SECRET = { HOLOGRAM_SECRET: SECRET };
const textOf = (page, selector) =>
  expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 20_000 });
const outputOf = (holo) => expect.poll(() => holo.stdout + holo.stderr, { timeout: 20_000 });

const counter = (text, answer = "first") => ({
  "islands/counter.ts": componentSource(
    `<button $click="add">${text}</button>`,
    `state: { count: 0 },
     actions: { add: (_params, self) => self.putState("count", self.state.count + 1) },
     commands: { ask: (_params, server) => server.putAction("${answer}") },`,
  ),
});

async function watch(root, args = [], options?) {
  const holo = spawnHolo(root, ["build", "--watch", ...args], {}, options);
  await outputOf(holo).toContain("Watching islands");
  return holo;
}

/** Its files may be kept for an hour, which is the worst that a host does in development. */
async function openHost(root, headers = {}) {
  const host = express();
  host.use("/hologram", express.static(join(root, "dist/client"), { maxAge: "1h" }));
  host.get("/", (_request, response) =>
    response.set(headers).send(hostDocument("<holo-counter></holo-counter><holo-extra></holo-extra>")),
  );
  const page = await newPage();
  await page.goto(await listen(host));
  return page;
}

const readManifest = (root) => JSON.parse(readFileSync(join(root, "dist/client/manifest.json"), "utf8"));

test("an open page follows edits, additions, errors and removals, and keeps its state", async () => {
  const root = writeProject(counter("a {@count}"));
  await watch(root);
  const page = await openHost(root);
  await page.click("text=a 0");

  writeFiles(root, counter("b {@count}"));
  await textOf(page, "button").toEqual(["b 1"]);
  writeFiles(root, { "islands/extra.ts": componentSource("<i>extra</i>") });
  await textOf(page, "holo-extra").toEqual(["extra"]);

  writeFiles(root, counter("{@cuont}"));
  await textOf(page, "dialog pre").toEqual([expect.stringMatching(/counter\.ts:\d+.*cuont/s)]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  expect(clientText(join(root, "dist"))).not.toContain("cuont");
  writeFiles(root, counter("c {@count}"));
  await textOf(page, "button").toEqual(["c 1"]);

  rmSync(join(root, "islands/extra.ts"));
  await textOf(page, "holo-extra").toEqual([""]);
  expect(readdirSync(join(root, "dist/client")).filter((name) => name.includes("extra"))).toEqual([]);
  expect(page.uncaught).toEqual([]);
}, 60_000);

test("a failed first build shows, and its own output does not set it off again", async () => {
  const root = writeProject(counter("{@missing}"));
  const holo = await watch(root);
  const page = await openHost(root);
  await textOf(page, "dialog pre").toEqual([expect.stringContaining("missing")]);
  writeFiles(root, counter("mended"));
  await textOf(page, "button").toEqual(["mended"]);
  expect(holo.stderr.match(/Waiting for a change/g).length).toBeLessThanOrEqual(2);
});

test("a page whose policy forbids asking the watcher still says that the build failed", async () => {
  const root = writeProject(counter("good"));
  expect((await runHolo(root, ["build"])).status).toBe(0);
  writeFiles(root, counter("{@missing}"));
  await watch(root);
  const page = await openHost(root, { "content-security-policy": "default-src 'self'" });
  await textOf(page, "dialog pre").toEqual([expect.stringContaining("The terminal")]);
  await textOf(page, "holo-counter").toEqual(["good"]);
});

test("it ends when its input closes, leaves a plain build, and a page finds the next watcher", async () => {
  const root = writeProject(counter("a {@count}"));
  const first = await watch(root, ["--endpoint", "/elsewhere"]);
  const page = await openHost(root);
  await page.click("text=a 0");
  first.closeInput();
  expect(await first.closed).toEqual([0, null]);
  const loader = readFileSync(join(root, "dist/client/holo.js"), "utf8");
  expect(loader).toContain("/elsewhere");
  expect(loader).not.toContain("EventSource");
  expect(readManifest(root).files["holo.js"].size).toBe(Buffer.byteLength(loader));

  writeFiles(root, counter("b {@count}"));
  // With no input at all, as under Docker, it goes on.
  await watch(root, [], { stdin: "ignore" });
  await textOf(page, "button").toEqual(["b 1"]);
  writeFiles(root, counter("c {@count}"));
  await textOf(page, "button").toEqual(["c 1"]);
}, 60_000);

test("a watcher that starts on unchanged sources gives pages no reason to reload", async () => {
  const root = writeProject(counter("a"));
  const loaders = [];
  for (const _start of [1, 2]) {
    const holo = await watch(root);
    loaders.push(readFileSync(join(root, "dist/client/holo.js"), "utf8").match(/"[^"]*",""\]\);$/m)[0]);
    await holo.stop();
  }
  expect(loaders[1]).toBe(loaders[0]);
});

test.each([
  [["--single"], "--single is for a production build"],
  [["--prefix", "No"], "--prefix takes lower-case"],
  [["nowhere"], "There is no islands folder"],
])("--watch with %j is refused", async (args, message) => {
  const { status, stderr } = await runHolo(writeProject(counter("a")), ["build", "--watch", ...args]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

const ask = async (origin) =>
  (await fetch(`${origin}/hologram/command`, commandInit({ component: "holo-counter", name: "ask" }))).json();
const check = (root, origin) => runHolo(root, ["serve", "--check", "--port", new URL(origin).port]);

test("the sidecar waits for a build, answers with the newest, and ends when its input closes", async () => {
  const root = writeProject(counter("a"));
  const sidecar = await startHolo(root, ["serve", "--watch"], WITH_SECRET);
  expect((await ask(sidecar.origin)).error.code).toBe("no_build");
  expect(await check(root, sidecar.origin)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no build"),
  });

  await watch(root);
  expect((await ask(sidecar.origin)).actions[0].name).toBe("first");
  expect((await check(root, sidecar.origin)).status).toBe(0);
  writeFiles(root, counter("a", "second"));
  await expect.poll(async () => (await ask(sidecar.origin)).actions[0].name).toBe("second");

  sidecar.closeInput();
  expect(await sidecar.closed).toEqual([0, null]);
  expect(await check(root, sidecar.origin)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("does not answer"),
  });
});

test("a build made with --sidecar serves itself where no package is installed", async () => {
  const root = writeProject(counter("a"));
  expect((await runHolo(root, ["build", "--sidecar"])).stdout).toContain("It needs only Node.");
  const deployed = mkdtempSync(join(tmpdir(), "holo-sidecar-"));
  onTestFinished(() => rmSync(deployed, { recursive: true }));
  cpSync(join(root, "dist"), join(deployed, "build"), { recursive: true });

  const script = join(deployed, "build/server/serve.mjs");
  const sidecar = await startHolo(deployed, ["--attached"], WITH_SECRET, { script });
  expect((await ask(sidecar.origin)).actions[0].name).toBe("first");
  expect((await fetch(`${sidecar.origin}/hologram/holo.js`)).status).toBe(200);
  expect((await fetch(`${sidecar.origin}/hologram/serve.mjs`)).status).toBe(404);
  sidecar.closeInput();
  expect(await sidecar.closed).toEqual([0, null]);
});

test("--sidecar names the packages that server code still needs", async () => {
  const root = writeProject({
    "islands/one.ts": componentSource(
      "a",
      "commands: { ask: (_p, s) => s.putAction(qs.stringify({})) },",
      'import qs from "qs";',
    ),
  });
  expect((await runHolo(root, ["build", "--sidecar"])).stdout).toContain("these packages: qs.");
});

test("the manifest tells a host the release, the build, and whether pages have a queue", async () => {
  const root = writeProject(counter("a"));
  await runHolo(root, ["build"]);
  const { default: app } = await import(join(root, "dist/server/app.mjs"));
  expect(readManifest(root)).toMatchObject({
    version: 1,
    release: manifest.version,
    build: app.version,
    queues: false,
  });
  writeFiles(root, {
    "islands/saver.ts": componentSource(
      "<b $click={command: :save, durable: true}></b>",
      "commands: { save: (_p, s) => s },",
    ),
  });
  await runHolo(root, ["build"]);
  expect(readManifest(root).queues).toBe(true);
});
