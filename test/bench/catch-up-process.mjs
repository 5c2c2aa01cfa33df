// One server of catch-up.mjs. It answers each request of its parent with what it has heard so far.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import app from "../releases/0.1.0/server/app.mjs";

const [url, checkout] = process.argv.slice(2);
const { resolve } = createRequire(join(checkout, "package.json"));
const load = (entry) => import(pathToFileURL(resolve(`hologram-islands/${entry}`)).href);
const [{ redisCluster }, { createServer }] = [await load("redis"), await load("server")];

const cluster = redisCluster(url);
await cluster.started;
const { realtime } = createServer(app, { secret: "a benchmark secret of thirty-two bytes", cluster });

let broadcasts = 0;
const removed = new Set();
cluster.bus.listen((text) => {
  const { kind, removals = [] } = JSON.parse(text.slice(text.indexOf("{")));
  if (kind === "broadcast") broadcasts++;
  for (const { identity } of removals) removed.add(identity);
});

process.on("message", ({ broadcast, from = 0, to = 0 }) => {
  if (broadcast) realtime.broadcastAction("news", "posted");
  for (let user = from; user < to; user++) realtime.unsubscribeAll(["user", user], "room");
  process.send({ broadcasts, removals: removed.size });
});
process.send("ready");
