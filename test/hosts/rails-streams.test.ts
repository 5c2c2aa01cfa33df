import { once } from "node:events";
import { get } from "node:http";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { commandInit } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { hearNews, joinNews, NEWS } from "../support/news.ts";
import {
  buildNotes,
  factsOf,
  lacksRails,
  type Started,
  startLogins,
  startSidecar,
} from "../support/rails.ts";

const THREE_THREADS = ["-t", "3:3"];
const NO_HIJACK = `config.middleware.use(Struct.new(:app) { def call(env) = app.call(env.tap { env.delete("rack.hijack") }) })`;

const ended = (stream) =>
  new Promise((resolve) =>
    stream
      .on("error", () => {})
      .on("close", resolve)
      .resume(),
  );
const streamsOf = (app) => expect.poll(async () => (await factsOf(app)).streams);

async function open({ origin }) {
  const [stream] = await once(get(`${origin}/hologram/events`, { agent: false }), "response");
  onTestFinished(() => void stream.on("error", () => {}).destroy());
  return stream;
}

describe.skipIf(lacksRails)("event streams through Rails", () => {
  let out: string, sidecar: Started, site: Started, cluster: Started, scripted: Started, unhijacked: Started;
  /** What the stand-in for a sidecar does with a stream, once it has sent the head. */
  let script: (response) => void;

  beforeAll(async () => {
    ({ out } = await buildNotes({ "news.ts": NEWS }));
    sidecar = await startSidecar(out);
    const standIn = await listen((_request, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" }).write("first");
      script(response);
    });
    const settings = { sidecar: sidecar.origin, forward: ["holo-news"] };
    [site, cluster, scripted, unhijacked] = await Promise.all([
      startLogins("none", settings, { args: THREE_THREADS }),
      startLogins("none", settings, { args: [...THREE_THREADS, "-w", "2", "--preload"] }),
      startLogins("none", { sidecar: standIn, proxy_timeout: 2, max_streams: 2 }, { args: THREE_THREADS }),
      startLogins("none", settings, {
        args: THREE_THREADS,
        extra: NO_HIJACK,
        env: { RAILS_MAX_THREADS: "3" },
      }),
    ]);
  });

  async function hearAll({ origin }, count) {
    const streams = await Promise.all(Array.from({ length: count }, () => joinNews(origin)));
    expect((await fetch(origin)).status).toBe(200);
    const heard = streams.map((stream) => once(stream, "sse:action"));
    await fetch(
      `${origin}/hologram/command`,
      commandInit({ component: "holo-news", name: "post", params: { count } }),
    );
    expect((await Promise.all(heard)).map(([{ params }]) => params.count)).toEqual(Array(count).fill(count));
    return streams;
  }

  test("50 of them on 3 threads leave the site answering, and go when their browsers do", async () => {
    const streams = await hearAll(site, 50);
    await streamsOf(site).toBe(50);
    for (const stream of streams) stream.on("error", () => {}).destroy();
    await streamsOf(site).toBe(0);
  });

  test("forked workers hold them too, and do not wait for them to shut down", async () => {
    const closings = (await hearAll(cluster, 12)).map(ended);
    cluster.child.kill("SIGTERM");
    await Promise.all([once(cluster.child, "close"), ...closings]);
    expect(cluster.output).not.toMatch(/exception|error/i);
  });

  test("the sidecar hears at once of a browser that has gone, and the limit is lifted", async () => {
    const closings = [];
    script = (response) => closings.push(once(response, "close"));
    const streams = [await open(scripted), await open(scripted)];
    const refused = await fetch(`${scripted.origin}/hologram/events`);
    expect([refused.status, (await refused.json()).error.code]).toEqual([503, "too_many_streams"]);
    for (const stream of streams) stream.on("error", () => {}).destroy();
    await Promise.all(closings);
    await streamsOf(scripted).toBe(0);
  });

  test("a browser that reads nothing holds back its own stream only, and is dropped", async () => {
    const chunk = Buffer.alloc(1 << 16, "x");
    let written = 0;
    const dropped = new Promise((resolve) => {
      script = (response) => {
        const flood = () => {
          do written += chunk.length;
          while (response.write(chunk));
        };
        response.on("drain", flood).on("close", resolve);
        flood();
      };
    });
    await open(scripted);
    script = (response) => response.end("last");
    expect(await (await fetch(`${scripted.origin}/hologram/events`)).text()).toBe("firstlast");
    await dropped;
    // No more than the sockets' own buffers.
    expect(written).toBeLessThan(100 * 1024 * 1024);
    await streamsOf(scripted).toBe(0);
  });

  test("a server with no hijack streams too, and keeps threads for the site", async () => {
    const [stream] = await hearAll(unhijacked, 1);
    expect((await open(unhijacked)).statusCode).toBe(503);
    await expect.poll(() => unhijacked.output).toContain("no rack.hijack");
    stream.on("error", () => {}).destroy();
  });

  test("they end with the sidecar, and new ones reach the next", async () => {
    const closings = (await hearAll(site, 4)).map(ended);
    sidecar.child.kill("SIGKILL");
    await Promise.all([once(sidecar.child, "close"), ...closings]);
    expect((await open(site)).statusCode).toBe(502);
    await startSidecar(out, ["--port", new URL(sidecar.origin).port]);
    await hearNews(site.origin);
    await streamsOf(site).toBe(0);
  });
});
