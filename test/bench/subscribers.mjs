// Holds subscribers on one process, and reports broadcast latency and memory per connection. See docs/redis.md.
// Usage: node test/bench/subscribers.mjs [subscribers] [broadcasts]
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "../../lib/compiler/index.js";
import { findRedis } from "../../scripts/find-program.mjs";
import { repository } from "../../scripts/run.mjs";
import { freePort } from "../support/free-port.mjs";
import { openStream, subscribe } from "../support/subscriber.mjs";

const [SUBSCRIBERS = 5000, BROADCASTS = 30] = process.argv.slice(2).map(Number);
const WARM_UP = 3;
const CONNECTING_AT_ONCE = 50;
const PATIENCE_MS = 30_000;

const ISLAND = `
import { component, holo } from "hologram-islands";
export default component({
  actions: { posted: (_params, component) => component },
  commands: { join: (_params, server) => server.putSubscription("news") },
  template: holo\`<p>News</p>\`,
});`;

mkdirSync(join(repository, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(repository, ".scratch", "bench-"));
const children = [];
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

async function buildApp() {
  mkdirSync(join(folder, "islands"));
  writeFileSync(join(folder, "islands/news.ts"), ISLAND);
  await build({ islands: join(folder, "islands"), out: join(folder, "dist") });
  return join(folder, "dist/server/app.mjs");
}

async function startRedis() {
  const port = await freePort();
  const redis = spawn(findRedis(), ["--port", `${port}`, "--bind", "127.0.0.1", "--save", ""], {
    cwd: folder,
  });
  children.push(redis);
  await new Promise((resolve) =>
    redis.stdout.on("data", (text) => text.includes("Ready to accept") && resolve()),
  );
  return `redis://127.0.0.1:${port}`;
}

/** Starts a server and fills it with subscribers. */
async function fill(name, serverArguments, connect) {
  const child = fork(new URL("subscribers-server.mjs", import.meta.url), serverArguments, {
    execArgv: ["--expose-gc"],
  });
  children.push(child);
  const answer = async () => (await once(child, "message"))[0];
  const memory = () => child.send("memory") && answer();
  const origin = `http://127.0.0.1:${await answer()}`;
  // What is loaded on first use is no connection's cost.
  (await connect(origin)).destroy();
  const before = await memory();

  let latencies;
  let onComplete;
  const hear = ({ params }) => {
    const milliseconds = Number(process.hrtime.bigint() - BigInt(params.sent)) / 1e6;
    if (latencies.push(milliseconds) === SUBSCRIBERS) onComplete(latencies);
  };
  let left = SUBSCRIBERS;
  const keepConnecting = async () => {
    while (left-- > 0) (await connect(origin)).on("sse:action", hear);
  };
  await Promise.all(Array.from({ length: CONNECTING_AT_ONCE }, keepConnecting));
  const after = await memory();

  return {
    name,
    rounds: [],
    kilobytesEach: (kind) => (after[kind] - before[kind]) / SUBSCRIBERS / 1000,
    /** Resolves to every subscriber's latency, in the order of arrival. */
    broadcast: () =>
      new Promise((resolve, reject) => {
        latencies = [];
        onComplete = resolve;
        setTimeout(
          () => reject(new Error(`${name}: only ${latencies.length} heard a broadcast.`)),
          PATIENCE_MS,
        );
        child.send("broadcast");
      }),
  };
}

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
const rounded = (value) => Number(value.toPrecision(3));

const app = await buildApp();
const joinNews = (origin) => subscribe(origin, { component: "holo-news", cid: "news", name: "join" });
const servers = [await fill("Bare Node", [], openStream), await fill("Hologram", [app], joinNews)];
if (findRedis()) servers.push(await fill("Hologram, through Redis", [app, await startRedis()], joinNews));
else console.warn("redis-server was not found, so its row is left out.");

// The servers take turns, so that whatever else the machine does falls on all alike.
for (let round = -WARM_UP; round < BROADCASTS; round++) {
  for (const server of servers) {
    const latencies = await server.broadcast();
    if (round >= 0) server.rounds.push(latencies);
    await sleep(20);
  }
}

const untilLast = ({ rounds }) =>
  percentile(
    rounds.map((latencies) => latencies.at(-1)),
    0.5,
  );
const row = (server) => ({
  "median ms": rounded(percentile(server.rounds.flat(), 0.5)),
  "p99 ms": rounded(percentile(server.rounds.flat(), 0.99)),
  "last ms": rounded(untilLast(server)),
  "last / bare": rounded(untilLast(server) / untilLast(servers[0])),
  "heap kB each": rounded(server.kilobytesEach("heapUsed")),
  "RSS kB each": rounded(server.kilobytesEach("rss")),
});
console.log(`${SUBSCRIBERS} subscribers, ${BROADCASTS} broadcasts, each heard by all.`);
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
);
console.table(Object.fromEntries(servers.map((server) => [server.name, row(server)])));
process.exit();
