// One server of subscribers.mjs, in a process of its own. Its parent asks it to broadcast, or for its memory.
import { createServer as createHttpServer } from "node:http";
import { pathToFileURL } from "node:url";
import express from "express";
import { createServer } from "../../lib/server-adapters/core/index.js";
import { hologram } from "../../lib/server-adapters/express/index.js";
import { redisCluster } from "../../lib/server-adapters/redis/index.js";

const [appFile, redisUrl] = process.argv.slice(2);

/** The least that does the job: the same bytes, written to each open response. */
function bareServer() {
  const open = new Set();
  return {
    listener(_request, response) {
      response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
      open.add(response.on("close", () => open.delete(response)));
    },
    broadcast(params) {
      const event = `event: action\ndata: ${JSON.stringify({ ids: ["0"], name: "posted", params })}\n\n`;
      for (const response of open) response.write(event);
    },
  };
}

async function hologramServer() {
  const { default: app } = await import(pathToFileURL(appFile).href);
  async function start() {
    const cluster = redisUrl && redisCluster(redisUrl);
    await cluster?.started;
    return createServer(app, { secret: "a benchmark secret of thirty-two bytes", cluster });
  }
  const holder = await start();
  // A server hears its own broadcasts directly, so only another's pass through Redis.
  const sender = redisUrl ? await start() : holder;
  return {
    listener: express().use(hologram(holder)),
    broadcast: (params) => sender.realtime.broadcastAction("news", "posted", params),
  };
}

const { listener, broadcast } = appFile ? await hologramServer() : bareServer();
const server = createHttpServer(listener).listen(0, "127.0.0.1", () => process.send(server.address().port));

process.on("disconnect", () => process.exit());
process.on("message", (message) => {
  if (message === "broadcast")
    return broadcast({ sent: `${process.hrtime.bigint()}`, text: "x".repeat(100) });
  globalThis.gc();
  process.send(process.memoryUsage());
});
