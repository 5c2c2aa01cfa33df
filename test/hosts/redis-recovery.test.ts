import { once } from "node:events";
import { connect, createServer as createTcpServer } from "node:net";
import { pipeline } from "node:stream";
import { format } from "node:util";
import { redisCluster } from "hologram-islands/redis";
import { createServer } from "hologram-islands/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SECRET } from "../support/commands.ts";
import { buildIslands, componentSource } from "../support/project.ts";
import { lacksRedis, REDIS_PASSWORD, startRedis } from "../support/redis.ts";

const app = await (await buildIslands({ "plain.ts": componentSource("<p>Hi</p>") })).loadApp();
const SLOWLY = { timeout: 25_000 };

function captureLog() {
  const spies = ["error", "warn"].map((level) => vi.spyOn(console, level).mockImplementation(() => {}));
  onTestFinished(() => vi.restoreAllMocks());
  return () => spies.flatMap((spy) => spy.mock.calls.map((call) => format(...call))).join("\n");
}

/** A server, with the names of the broadcasts and the identities of the removals that have reached it. */
async function newProcess(url) {
  const cluster = redisCluster(url);
  onTestFinished(() => cluster.close());
  await cluster.started;
  const { realtime } = createServer(app, { secret: SECRET, cluster });
  const [heard, removed] = [[], new Set()];
  cluster.bus.listen((text) => {
    const { kind, name, removals = [] } = JSON.parse(text.slice(text.indexOf("{")));
    if (kind === "broadcast") heard.push(name);
    for (const { identity } of removals) removed.add(identity);
  });
  return { cluster, realtime, heard, removed, say: (name) => realtime.broadcastAction("news", name) };
}

const portOf = ({ url }) => new URL(url).port;

/** An address that can be pointed at another Redis, as a DNS name is. Open connections stay where they are. */
async function addressOf(redis) {
  const address = { redis };
  const server = createTcpServer((socket) =>
    pipeline(socket, connect(portOf(address.redis), "127.0.0.1"), socket, () => {}),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(address, { url: redis.url.replace(/\d+$/, server.address().port) });
}

async function primaryAndReplica() {
  const [first, second] = [await startRedis(), await startRedis()];
  for (const redis of [first, second])
    await redis.send("CONFIG", "SET", "masterauth", REDIS_PASSWORD, "repl-diskless-sync-delay", "0");
  await second.send("REPLICAOF", "127.0.0.1", portOf(first));
  await expect.poll(() => first.send("INFO", "replication"), SLOWLY).toContain("state=online");
  async function failOver() {
    await first.send("FAILOVER");
    await expect.poll(() => first.send("INFO", "replication"), SLOWLY).toContain("master_link_status:up");
  }
  return { first, second, failOver };
}

describe.skipIf(lacksRedis)("with a Redis", { timeout: 120_000 }, () => {
  test("6 processes with 50,000 removals catch up at the cost of what they missed", async () => {
    captureLog();
    const redis = await startRedis();
    const address = await addressOf(redis);
    const cutOff = await newProcess(address.url);
    const all = [cutOff, ...(await Promise.all(Array.from({ length: 5 }, () => newProcess(redis.url))))];
    let count = 0;
    const remove = ({ realtime }, more) => {
      for (const end = count + more; count < end; count++) realtime.unsubscribeAll(["user", count], "room");
    };
    const allHaveAll = () =>
      expect.poll(() => all.map(({ removed }) => removed.size), SLOWLY).toEqual(all.map(() => count));
    const received = async () =>
      Number((await redis.send("INFO", "stats")).match(/net_input_bytes:(\d+)/)[1]);
    while (count < 50_000) {
      remove(all[1], 5000);
      await allHaveAll();
    }

    const before = await received();
    const stopped = await startRedis();
    await stopped.stop();
    address.redis = stopped;
    await redis.send("CLIENT", "KILL", "TYPE", "pubsub");
    await redis.send("CLIENT", "KILL", "TYPE", "normal");
    remove(cutOff, 100);
    remove(all[2], 100);
    address.redis = redis;
    await allHaveAll();
    const names = Array.from({ length: 30 }, (_item, index) => `news ${index}`);
    names.forEach(cutOff.say);
    await expect.poll(() => all.map(({ heard }) => heard), SLOWLY).toEqual(all.map(() => names));
    // One copy of all the removals is over 4 MB.
    expect((await received()) - before).toBeLessThan(2_000_000);
  });

  test("removals made on every side while Redis restarts reach every process", async () => {
    captureLog();
    const redis = await startRedis();
    const all = await Promise.all([1, 2, 3].map(() => newProcess(redis.url)));
    await redis.stop();
    for (const [index, { realtime }] of all.entries()) realtime.unsubscribeAll(["user", index], "room");
    await redis.start();
    await expect.poll(() => all.map(({ removed }) => removed.size), SLOWLY).toEqual([3, 3, 3]);
  });

  test("after FAILOVER, a process that only broadcasts is heard, once each and in order", async () => {
    const log = captureLog();
    const { first, second, failOver } = await primaryAndReplica();
    const address = await addressOf(first);
    const [sender, stayed] = [await newProcess(address.url), await newProcess(address.url)];
    address.redis = second;
    await failOver();
    const moved = await newProcess(address.url);
    const names = Array.from({ length: 1200 }, (_item, index) => `news ${index}`);
    names.forEach(sender.say);
    await expect.poll(() => [moved.heard, stayed.heard], SLOWLY).toEqual([names, names]);
    expect(log()).toMatch(/is a replica[\s\S]*available again/);

    stayed.say("moved too");
    await expect.poll(() => moved.heard.at(-1), SLOWLY).toBe("moved too");

    // Both still listen on the old primary, which now stops following the new one but answers pings.
    await first.send("REPLICAOF", "NO", "ONE");
    await vi.waitUntil(
      () => {
        moved.say("later");
        return sender.heard.includes("later") && stayed.heard.includes("later");
      },
      { timeout: 40_000, interval: 200 },
    );
  });

  test("after FAILOVER, a command that ran before it or across it does not run again", async () => {
    captureLog();
    const { first, second, failOver } = await primaryAndReplica();
    const address = await addressOf(first);
    const { cluster } = await newProcess(address.url);
    const reply = { status: 200, headers: {}, cookies: [], body: "first" };
    await cluster.replies.once("before", async () => reply, { durable: true });
    async function runAcrossFailover() {
      address.redis = second;
      await failOver();
      return reply;
    }
    expect(await cluster.replies.once("across", runAcrossFailover, { durable: true })).toEqual(reply);
    await expect.poll(() => second.send("GET", "hologram:v1:reply:across"), SLOWLY).toContain("first");

    const { replies } = (await newProcess(address.url)).cluster;
    const runAgain = vi.fn();
    for (const key of ["before", "across"])
      expect(await replies.once(key, runAgain, { durable: true })).toEqual(reply);
    expect(runAgain).not.toHaveBeenCalled();
  });

  test.each(["yes", "no"])(
    "an idle process whose address stays with a replica says so (read-only: %s)",
    async (isReadOnly) => {
      const log = captureLog();
      const { first, failOver } = await primaryAndReplica();
      await first.send("CONFIG", "SET", "replica-read-only", isReadOnly);
      const { cluster } = await newProcess(first.url);
      await failOver();
      await expect.poll(log, SLOWLY).toContain("Its address must lead to the primary");
      expect((await cluster.replies.once("key", vi.fn(), { durable: true })).status).toBe(503);
      expect(log()).not.toContain("available again");
    },
  );

  test("a user who may only publish and subscribe is heard, and warned", async () => {
    const log = captureLog();
    const redis = await startRedis();
    await redis.send(
      "ACL",
      "SETUSER",
      "worker",
      "on",
      `>${REDIS_PASSWORD}`,
      "&*",
      "+@pubsub",
      "+@connection",
    );
    const [worker, other] = [
      await newProcess(redis.url.replace("//", "//worker")),
      await newProcess(redis.url),
    ];
    worker.say("hello");
    await expect.poll(() => other.heard).toEqual(["hello"]);
    expect(log()).toContain("a failover will go unnoticed");
  });
});
