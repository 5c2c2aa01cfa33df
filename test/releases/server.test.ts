import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { handlers } from "hologram-islands/msw";
import { redisCluster } from "hologram-islands/redis";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { commandInit } from "../support/commands.ts";
import { repository, writeProject } from "../support/project.ts";
import { lacksRedis, startRedis } from "../support/redis.ts";
import { openStream } from "../support/subscriber.mjs";
import { askBeam } from "./support/beam.mjs";
import { accountCommand, askMock, cookieOf } from "./support/host.mjs";
import { buildToday, describeReleases, releasedBuild, startHost } from "./support/recordings.ts";

const lacksElixir = Boolean(spawnSync("elixir", ["--short-version"]).error) && !process.env.CI;
const tagged = ($holo, value) => ({ $holo, value });
const BIG = tagged("bigint", "1180591620717411303424");
const RICH = {
  text: 'é ; "quoted" <b>',
  when: tagged("date", "2024-02-29T12:00:00.000Z"),
  big: BIG,
  tags: tagged("set", ["a"]),
  index: tagged("map", [[1, "one"]]),
  infinite: tagged("number", "Infinity"),
  lookalike: tagged("object", [["$holo", "date"]]),
};
const TEXTS = { plain: "é; x=1", prefixed: "holo1:text" };

let today: unknown;
beforeAll(async () => {
  today = await buildToday();
});

async function recall({ origin }, cookies, lines = []) {
  const response = await fetch(
    `${origin}/hologram/command`,
    accountCommand("recall", { cookies }, cookieOf(lines)),
  );
  return (await response.json()).state;
}

const replay = ({ origin }, { method, path, headers, body }) =>
  fetch(origin + path, { method, headers, body });

/** Replays the requests that need no stream. Each reply must hold all that the release's held. */
async function replayAll(host, requests) {
  for (const request of requests.filter(({ path }) => !/(events|subscriptions)$/.test(path))) {
    const { version: _build, ...reply } = request.reply;
    const response = await replay(host, request);
    expect(
      { status: response.status, reply: await response.json() },
      request.body ?? request.path,
    ).toMatchObject({
      status: request.status,
      reply,
    });
  }
}

/** Connects as the released tab did. `changes` replace keys of its request to subscribe. */
async function connect(host, requests, changes = {}, cookie?) {
  const [events, subscriptions] = ["events", "subscriptions"].map((route) =>
    requests.find(({ path }) => path.endsWith(route)),
  );
  const stream = await openStream(host.origin + events.path);
  onTestFinished(() => void stream.on("error", () => {}).destroy());
  const [{ id }] = await once(stream, "sse:stream");
  const body = JSON.stringify({ ...JSON.parse(subscriptions.body), stream: id, ...changes });
  const headers = { ...subscriptions.headers, ...(cookie && { cookie }) };
  const [[{ ids }]] = await Promise.all([
    once(stream, "sse:subscribed"),
    replay(host, { ...subscriptions, headers, body }),
  ]);
  return { stream, ids };
}

describeReleases((read, version) => {
  describe("cookies", () => {
    test("a session, and plain and structured cookies", async () => {
      expect(
        await recall(await startHost(today), ["rich", "plain", "prefixed"], read("cookies").alice),
      ).toEqual({
        user: "alice",
        session: RICH,
        cookies: { rich: RICH, ...TEXTS },
      });
    });

    test("a session still ends when it was meant to", async () => {
      vi.setSystemTime(Date.now() + 15 * 24 * 3600 * 1000);
      expect(await recall(await startHost(today), [], read("cookies").alice)).toMatchObject({
        user: null,
        session: null,
      });
    });

    test("values in the host's session", async () => {
      const host = await startHost(today, { session: () => read("cookies").hostSession });
      expect(await recall(host, [])).toEqual({ user: "alice", session: RICH, cookies: {} });
    });

    test("msw's cookie jar", async () => {
      const { mockStorage } = read("cookies");
      const storage = { getItem: (key) => mockStorage[key] ?? null, setItem() {} };
      const { state } = await askMock(handlers(today, { storage }), "recall", { cookies: ["rich"] });
      expect(state).toEqual({ user: "alice", session: RICH, cookies: { rich: RICH } });
    });

    test("the BEAM's cookies, on Node", async () => {
      const { cookies } = await recall(
        await startHost(today),
        ["shared", "plain", "prefixed"],
        read("beam").cookies,
      );
      expect(cookies).toEqual({ shared: tagged("map", [["list", [1, "é"]]]), ...TEXTS });
    });

    test.skipIf(lacksElixir)(
      "the BEAM's cookies and its name for a user, on the BEAM",
      async () => {
        const { cookies, owner } = read("beam");
        const answer = await askBeam(repository, writeProject({}, "beam"), cookieOf(cookies));
        expect(answer.owner).toBe(owner);
        expect(answer.read).toEqual({
          terms: `{:ok, 2.0, %{1 => "one"}, <<255>>, ${BIG.value}, ~D[2024-02-29]}`,
          shared: '%{"list" => [1, "é"]}',
          plain: '"é; x=1"',
          prefixed: '"holo1:text"',
        });
      },
      120_000,
    );
  });

  describe.each([
    ["today's build", async () => today],
    ["the release's own server build", () => releasedBuild(version)],
  ])("requests, to today's server with %s", (_name, loadApp) => {
    test("commands, uploads, owner, pull, render and page get the same replies", async () => {
      const host = await startHost(await loadApp());
      const requests = read("requests", host.origin);
      const routes = new Set(requests.map(({ path }) => /^\/hologram\/(\w+)/.exec(path)[1]));
      expect([...routes]).toEqual(expect.arrayContaining(["command", "owner", "page", "pull", "render"]));
      await replayAll(host, requests);
      expect(host.ran).toMatchObject([
        { user: "alice", text: "durable", when: new Date(0) },
        { user: "alice", text: "durable upload", file: { name: "a.txt", bytes: [104, 105] } },
        ...Array(3).fill({ user: "alice", text: "echo" }),
      ]);
    });

    test("a tab subscribes with its grant, and hears its own broadcast", async () => {
      const host = await startHost(await loadApp());
      const requests = read("requests", host.origin);
      const { stream, ids } = await connect(host, requests);
      const say = requests.find(({ body }) => body?.includes('"name":"say"'));
      const [[heard]] = await Promise.all([once(stream, "sse:action"), replay(host, say)]);
      expect(heard).toMatchObject({ ids, name: "said", params: { text: "hello" } });
    });

    test("a host renders with the BEAM's signed header, and a visitor gets a document", async () => {
      const { origin } = await startHost(await loadApp());
      const island = { component: "holo-card", cid: "card", children: "<em>mine</em>" };
      const init = commandInit(island, { "x-holo-host": read("beam").signature });
      const { html } = await (await fetch(`${origin}/hologram/html`, init)).json();
      expect(html).toMatch(/>10<\/button>.*>dark 20<\/button>.*<em>mine<\/em>/s);
      expect(await (await fetch(`${origin}/articles/4`)).text()).toMatch(
        /<title>Article 4<\/title>.*<h1>Article 4<\/h1>/s,
      );
    });
  });

  describe("grants", () => {
    /** Presents the grants of Alice's HTML, and tells which are accepted. */
    async function present(host, cookies) {
      const { html, cookies: sessionId } = read("html").privateGrants;
      const subscriptions = [...html.matchAll(/"channel":\["(\w+)".*?"grant":"(.*?)"/g)].map(
        ([, id, grant]) => ({
          id,
          cid: "chat",
          grant,
        }),
      );
      const cookie = cookieOf([...cookies, ...sessionId]);
      return (await connect(host, read("requests", host.origin), { subscriptions }, cookie)).ids.sort();
    }

    test("a user's work for that user only", async () => {
      const host = await startHost(today);
      expect(await present(host, read("cookies").alice)).toEqual(["room", "session", "user"]);
      expect(await present(host, read("cookies").bob)).toEqual([]);
    });

    test.skipIf(lacksRedis)("a released process's broadcast and removal arrive through Redis", async () => {
      const { redis, host } = await startClustered();
      const { stream } = await connect(host, read("requests", host.origin));
      const heard = once(stream, "sse:action");
      // The broadcast goes last, so that hearing it shows that the rest has arrived.
      const isBroadcast = ({ text }) => Number(text.includes("hello"));
      for (const { channel, text } of read("redis").messages.sort((a, b) => isBroadcast(a) - isBroadcast(b)))
        await redis.send("PUBLISH", channel, text);
      expect(await heard).toMatchObject([{ name: "said", params: { text: "hello" } }]);
      expect(await present(host, read("cookies").alice)).toEqual(["room", "session"]);
    });
  });

  test.skipIf(lacksRedis)(
    "a command whose reply is in Redis is answered, and does not run again",
    async () => {
      const { redis, host } = await startClustered();
      for (const [key, { value, lifetimeMs }] of Object.entries(read("redis").keys))
        await redis.send("SET", key, value, "PX", `${lifetimeMs}`);
      await replayAll(host, read("requests", host.origin));
      expect(host.ran).toEqual([]);
    },
  );
});

async function startClustered() {
  const redis = await startRedis();
  const cluster = redisCluster(redis.url);
  onTestFinished(() => cluster.close());
  await cluster.started;
  return { redis, host: await startHost(today, { cluster }) };
}
