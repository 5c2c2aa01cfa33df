import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createClient } from "@redis/client";
import { onTestFinished } from "vitest";
import { findRedis } from "../../scripts/find-program.mjs";
import { freePort } from "./free-port.mjs";
import { writeProject } from "./project.ts";

export const REDIS_PASSWORD = "a-test-password";

export const lacksRedis = !findRedis();
if (lacksRedis) {
  const missing = "redis-server was not found. Put it on PATH.";
  if (process.env.CI) throw new Error(missing);
  console.warn(`Skipping the tests of Redis. ${missing}`);
}

/** Runs a Redis on loopback until the test ends. It keeps nothing over `stop` and `start`. */
export async function startRedis() {
  const port = await freePort();
  const url = `redis://:${REDIS_PASSWORD}@127.0.0.1:${port}`;
  const settings = {
    port,
    bind: "127.0.0.1",
    save: "",
    requirepass: REDIS_PASSWORD,
    dir: writeProject({}, "redis"),
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  let child: ChildProcess;
  let closed: Promise<unknown>;

  const redis = {
    url,
    async start() {
      child = spawn(findRedis(), flags);
      closed = once(child, "close");
      let output = "";
      await new Promise<void>((resolve, reject) => {
        child.stdout.on("data", (text) => {
          output += text;
          if (output.includes("Ready to accept connections")) resolve();
        });
        closed.then(() => reject(new Error(`Redis ended:\n${output}`)), reject);
      });
    },
    async stop() {
      child.kill("SIGKILL");
      await closed;
    },
    signal: (name) => child.kill(name),
    async send(...command) {
      const client = await createClient({ url }).connect();
      return client.sendCommand(command).finally(() => client.destroy());
    },
  };
  onTestFinished(redis.stop);
  await redis.start();
  return redis;
}
