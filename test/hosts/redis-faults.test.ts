import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { newPage } from "../support/browser.ts";
import { SECRET } from "../support/commands.ts";
import { startHolo } from "../support/holo-process.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource, writeFiles } from "../support/project.ts";
import { lacksRedis, startRedis } from "../support/redis.ts";
import { hostDocument, islandsReady } from "../support/site.ts";

const SEED = Number(process.env.FAULT_SEED ?? 8);
const TABS = ["a", "b"];
const BATCH = 25;

// A command's effect is a line in effects.log. While the file "hold" exists, a handler pauses after its effect.
const { root } = await buildIslands({
  "ledger.server.ts": `
    import { appendFileSync, existsSync, readFileSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    export async function write(label, id) {
      appendFileSync("runs.log", label + " " + process.pid + "\\n");
      if (id && readFileSync("effects.log", "utf8").includes(" " + id + "\\n")) return;
      appendFileSync("effects.log", label + " " + id + "\\n");
      while (existsSync("hold")) await sleep(5);
    }`,
  "ledger.ts": componentSource(
    '<button $click="issue">Issue</button>',
    `actions: {
       issue(_params, component) {
         const query = new URLSearchParams(location.search);
         sessionStorage.issued = Number(sessionStorage.issued ?? 0) + 1;
         const params = { label: query.get("tab") + sessionStorage.issued };
         return component.putCommand({ name: query.get("command"), params, durable: true });
       },
     },
     commands: {
       plain: async ({ label }, server) => (await write(label), server),
       careful: async ({ label }, server) => (await write(label, server.commandId), server),
     },`,
    'import { write } from "./ledger.server.ts";',
  ),
});

const lines = (file) => readFileSync(join(root, file), "utf8").split("\n").slice(0, -1);
const effects = () => lines("effects.log").map((line) => line.split(" ")[0]);
const labelsOf = (tab, count) => Array.from({ length: count }, (_, index) => `${tab}${index + 1}`);
const until = (condition, timeout = 20_000) => vi.waitUntil(condition, { timeout, interval: 10 });

/** A Lehmer generator of whole numbers below a bound. */
function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

const storedLabels = (page) =>
  page.evaluate(async () => {
    const resultOf = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return [];
    const database = await resultOf(indexedDB.open("hologram-islands"));
    const entries = await resultOf(database.transaction("commands").objectStore("commands").getAll());
    database.close();
    return entries.map(({ params }) => JSON.parse(params).label);
  });

/** Resolves to the server's whole reply, or to nothing if the connection fails. */
const forward = ({ origin }, { url, method, headers }, body) =>
  new Promise((resolve) => {
    httpRequest(origin + url, { method, headers }, async (reply) => {
      const content = await buffer(reply).catch(() => undefined);
      resolve(content && { status: reply.statusCode, headers: reply.headers, content });
    })
      .on("error", () => resolve(undefined))
      .end(body);
  });

/**
 * Sends `perTab` commands from each of two tabs, through a balancer, to two processes. `counts` says how many
 * commands meet each fault on their first attempt, and the seed says which. Checks the effects and the faults.
 */
async function runWithFaults(command, perTab, counts) {
  writeFiles(root, { "effects.log": "", "runs.log": "" });
  const random = seeded(SEED);
  const spared = TABS.flatMap((tab) => labelsOf(tab, perTab));
  const plan = new Map(
    Object.entries(counts).flatMap(([fault, count]) =>
      Array.from({ length: count }, () => [spared.splice(random(spared.length), 1)[0], fault]),
    ),
  );

  const redis = await startRedis();
  const serve = () => startHolo(root, ["serve", "--redis", redis.url], { HOLOGRAM_SECRET: SECRET });
  const servers = await Promise.all([serve(), serve()]);
  const pages = {};

  // A command is durable once it is stored, so a tab is not reloaded between a click and that.
  let turn = Promise.resolve();
  const inTurn = (work) => (turn = turn.then(work));

  async function reload(page) {
    await page.reload();
    await islandsReady(page, [{ tag: "holo-ledger" }]);
  }

  /** Ends a process between a command's effect and its record. Gives how it ended. */
  async function restart(signal, { label, slot, send, cut }) {
    const server = servers[slot];
    writeFileSync(join(root, "hold"), "");
    send();
    await until(() => effects().includes(label));
    servers[slot] = undefined;
    const closed = server.stop(signal);
    cut();
    // The retry reaches the other process while the first still holds the lease.
    await until(() => attempts.get(label).length > 1);
    rmSync(join(root, "hold"));
    const [status, endedBy] = await closed;
    servers[slot] = await serve();
    return endedBy ?? status;
  }

  // Each resolves to whether it happened as meant.
  const FAULTS = {
    async droppedRequest({ label, cut }) {
      cut();
      return !effects().includes(label);
    },
    async lostReply({ send, cut }) {
      const reply = await send();
      cut();
      return reply?.status === 200;
    },
    async reload({ sender, send }) {
      const reply = await send();
      await inTurn(() => reload(pages[sender]));
      return reply?.status === 200;
    },
    gracefulRestart: async (attempt) => (await restart("SIGTERM", attempt)) === 0,
    kill: async (attempt) => (await restart("SIGKILL", attempt)) === "SIGKILL",
  };

  /** By label, the processes that its attempts were meant for. */
  const attempts = new Map();
  const faults = [];
  const origin = await listen(async (request, response) => {
    if (!request.url.startsWith("/hologram/")) {
      return response.setHeader("content-type", "text/html").end(hostDocument("<holo-ledger></holo-ledger>"));
    }
    const body = await buffer(request).catch(() => undefined);
    const cut = () => void response.destroy();
    if (!body) return cut();
    const label = request.url.endsWith("/command") ? JSON.parse(body).params.label : undefined;
    const earlier = attempts.get(label) ?? [];
    const fault = earlier.length === 0 && plan.get(label);
    // One fault at a time, so that a process is always up.
    if (fault) await Promise.all(faults);
    // A retry goes to the other process, which only Redis can tell that the command has run.
    const wanted = earlier.length > 0 ? 1 - earlier[0] : random(2);
    const slot = servers[wanted] ? wanted : 1 - wanted;
    if (label) attempts.set(label, [...earlier, slot]);
    const send = () => forward(servers[slot], request, body);
    if (fault) {
      const sender = new URL(request.headers.referer).searchParams.get("tab");
      return faults.push(FAULTS[fault]({ label, slot, sender, send, cut }).then((met) => met && fault));
    }
    const reply = await send();
    if (reply) response.writeHead(reply.status, reply.headers).end(reply.content);
    else cut();
  });

  pages.a = await newPage({});
  pages.b = await pages.a.context().newPage();
  for (const tab of TABS) {
    await pages[tab].goto(`${origin}/?tab=${tab}&command=${command}`);
    await islandsReady(pages[tab], [{ tag: "holo-ledger" }]);
  }

  async function issueBatch(tab, issued) {
    await pages[tab].evaluate((clicks) => {
      for (let click = 0; click < clicks; click++) document.querySelector("button").click();
    }, BATCH);
    const last = `${tab}${issued}`;
    await until(async () => attempts.has(last) || (await storedLabels(pages[tab])).includes(last));
  }

  // The tabs issue more while earlier commands are still being sent.
  for (let issued = BATCH; issued <= perTab; issued += BATCH) {
    await inTurn(() => Promise.all(TABS.map((tab) => issueBatch(tab, issued))));
    await until(() => attempts.size >= TABS.length * issued - BATCH);
  }
  await until(() => attempts.size === TABS.length * perTab);
  const happened = await Promise.all(faults);
  await until(async () => (await storedLabels(pages.a)).length === 0);

  for (const tab of TABS) {
    expect(effects().filter((label) => label.startsWith(tab))).toEqual(labelsOf(tab, perTab));
  }
  const times = (fault) => happened.filter((name) => name === fault).length;
  expect(Object.fromEntries(Object.keys(counts).map((fault) => [fault, times(fault)]))).toEqual(counts);
  expect([...plan.keys()].filter((label) => new Set(attempts.get(label)).size < 2)).toEqual([]);
  expect(pages.a.uncaught).toEqual([]);
  const runs = lines("runs.log").map((line) => line.split(" "));
  return { runs: runs.length, processes: new Set(runs.map(([, pid]) => pid)).size };
}

test.skipIf(lacksRedis)(
  `1,000 durable commands take effect once and in order, with no help from the handler (seed ${SEED})`,
  { timeout: 150_000 },
  async () => {
    const counts = { droppedRequest: 12, lostReply: 12, reload: 6, gracefulRestart: 4 };
    const { runs, processes } = await runWithFaults("plain", 500, counts);
    expect(runs).toBe(1000);
    expect(processes).toBeGreaterThan(2);
  },
);

test.skipIf(lacksRedis)(
  `after kill -9 the other process runs the command again, and commandId keeps its effect single (seed ${SEED})`,
  { timeout: 60_000 },
  async () => {
    const { runs } = await runWithFaults("careful", 25, { lostReply: 2, kill: 1 });
    expect(runs).toBe(51);
  },
);
