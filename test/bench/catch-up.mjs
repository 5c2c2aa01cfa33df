// Cuts every connection of 6 processes with 50,000 removals, and reports what catching up costs. See docs/redis.md.
// Usage: node test/bench/catch-up.mjs [removals that one misses] [another built checkout] [processes that run it]
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "@redis/client";
import { findRedis } from "../../scripts/find-program.mjs";
import { repository } from "../../scripts/run.mjs";
import { freePort } from "../support/free-port.mjs";

const PROCESSES = 6;
const REMOVALS = 50_000;
const BROADCASTS = 30;
const BROADCAST_EVERY_MS = 100;
/** A broadcast during the outage itself is lost by design. */
const RECONNECT_MS = 300;
const PATIENCE_MS = 30_000;
const [missed = 0, otherCheckout, others = otherCheckout ? PROCESSES : 0] = process.argv.slice(2);

const children = [];
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const port = await freePort();
const url = `redis://127.0.0.1:${port}`;
const redis = spawn(findRedis(), ["--port", `${port}`, "--bind", "127.0.0.1", "--save", ""], {
  cwd: tmpdir(),
});
children.push(redis);
let redisLog = "";
redis.stdout.on("data", (text) => {
  redisLog += text;
});
await until(() => redisLog.includes("Ready to accept"));
const admin = await createClient({ url }).connect();
const bytesReceived = async () => Number((await admin.info("stats")).match(/net_input_bytes:(\d+)/)[1]);

async function until(isDone) {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isDone()) && performance.now() < deadline) await sleep(50);
}

async function startServer(_item, index) {
  const checkout = index < Number(others) ? resolve(otherCheckout) : repository;
  const child = fork(new URL("catch-up-process.mjs", import.meta.url), [url, checkout], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  children.push(child);
  child.on("exit", (code, signal) => {
    throw new Error(`Server ${index} ended with ${signal ?? code}.`);
  });
  await once(child, "message");
  return child;
}

async function ask(server, request = {}) {
  server.send(request);
  return (await once(server, "message"))[0];
}

const servers = await Promise.all(Array.from({ length: PROCESSES }, startServer));
const [sender, absent] = [servers[0], servers.at(-1)];
const fewest = async (what, among = servers) =>
  Math.min(...(await Promise.all(among.map(async (server) => (await ask(server))[what]))));

let count = 0;
async function remove(more, among) {
  await ask(sender, { from: count, to: count + more });
  count += more;
  await until(async () => (await fewest("removals", among)) === count);
}
while (count < REMOVALS) await remove(5000);

absent.kill("SIGSTOP");
let before = await bytesReceived();
for (const type of ["pubsub", "normal"]) await admin.sendCommand(["CLIENT", "KILL", "TYPE", type]);
if (Number(missed) > 0) {
  await sleep(RECONNECT_MS);
  // Their first publication is no part of catching up.
  before -= await bytesReceived();
  await remove(Number(missed), servers.slice(0, -1));
  before += await bytesReceived();
}
absent.kill("SIGCONT");
await sleep(RECONNECT_MS);
for (let sent = 0; sent < BROADCASTS; sent++) {
  await ask(sender, { broadcast: true });
  await sleep(BROADCAST_EVERY_MS);
}
await until(async () => (await fewest("removals")) === count && (await fewest("broadcasts")) === BROADCASTS);

console.log({
  kilobytesPublished: Math.round(((await bytesReceived()) - before) / 1000),
  drops: redisLog.match(/output buffer limits/g)?.length ?? 0,
  fewestBroadcastsHeard: await fewest("broadcasts"),
  mostRemovalsLacking: count - (await fewest("removals")),
});
process.exit(0);
