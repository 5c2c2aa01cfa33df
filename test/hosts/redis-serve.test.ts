import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { commandInit, SECRET } from "../support/commands.ts";
import { docFiles } from "../support/doc-files.ts";
import { runHolo, startHolo } from "../support/holo-process.ts";
import { buildIslands, componentSource, writeFiles } from "../support/project.ts";
import { lacksRedis, REDIS_PASSWORD, startRedis } from "../support/redis.ts";
import { subscribe } from "../support/subscriber.mjs";

const { root } = await buildIslands({
  "news.ts": componentSource(
    "<p>News</p>",
    `actions: { posted: (_params, component) => component },
     commands: {
       join: (_params, server) => server.putSubscription("news"),
       roll: (_params, server) => server.pushState("value", Math.random()),
       post: ({ text }, server) => server.putBroadcast("news", "posted", { text }),
     },`,
  ),
});
const command = (name, params = {}) => ({ component: "holo-news", cid: "news", name, params });
const serve = (flags, env = {}) => startHolo(root, ["serve", ...flags], { HOLOGRAM_SECRET: SECRET, ...env });

test.skipIf(lacksRedis)(
  "a broadcast reaches the subscribers of both processes, once and in order",
  async () => {
    const redis = await startRedis();
    const [a, b] = await Promise.all([
      serve(["--redis", redis.url]),
      serve([], { HOLOGRAM_REDIS_URL: redis.url }),
    ]);
    // The second tab subscribes at one process, and has its stream at the other.
    const streams = await Promise.all(
      [a, b].map(({ origin }) => subscribe(a.origin, command("join"), origin)),
    );
    const heard = streams.map((stream) => {
      const texts = [];
      stream.on("sse:action", ({ params }) => texts.push(params.text)).on("error", () => {});
      onTestFinished(() => void stream.destroy());
      return texts;
    });

    const posted = [];
    for (const [text, { origin }] of Object.entries({ one: a, two: b, three: a })) {
      await fetch(`${origin}/hologram/command`, commandInit(command("post", { text })));
      posted.push(text);
      await expect.poll(() => heard).toEqual([posted, posted]);
    }
    expect(await Promise.all([a.stop(), b.stop()])).toEqual([
      [0, null],
      [0, null],
    ]);
    expect(a.stdout + a.stderr + b.stdout + b.stderr).not.toContain(REDIS_PASSWORD);
  },
);

test.skipIf(lacksRedis)("two of the manual's servers run a repeated command once", async () => {
  const redis = await startRedis();
  const source = docFiles("redis.md")["clustered.mjs"];
  writeFiles(root, { "a.mjs": source, "b.mjs": source });
  // In production a server with no secret refuses to start.
  const env = { NODE_ENV: "production", HOLOGRAM_SECRET: SECRET, HOLOGRAM_REDIS_URL: redis.url };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());

  const roll = commandInit({ ...command("roll"), id: crypto.randomUUID() });
  const values = [];
  for (const file of ["a.mjs", "b.mjs"]) {
    const { holo, cluster } = await import(pathToFileURL(join(root, file)).href);
    onTestFinished(() => cluster.close());
    await cluster.started;
    const reply = await holo.fetch(new Request("http://localhost/hologram/command", roll));
    values.push((await reply.json()).state.value);
  }
  expect(values).toEqual([expect.any(Number), values[0]]);
  expect(await redis.send("KEYS", "*")).toEqual([expect.stringMatching(/^shop:/)]);
});

test("holo serve refuses a URL that is not Redis's, without repeating it", async () => {
  const { status, stderr } = await runHolo(root, ["serve", "--redis", "http://:hunter2@127.0.0.1"], {
    HOLOGRAM_SECRET: SECRET,
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^The Redis URL must look like/);
  expect(stderr).not.toContain("hunter2");
});
