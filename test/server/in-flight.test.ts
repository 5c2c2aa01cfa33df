import { once } from "node:events";
import { request } from "node:http";
import express from "express";
import { hologram } from "hologram-islands/express";
import { fragments } from "hologram-islands/fragments";
import { createServer } from "hologram-islands/server";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { commandInit, fileTag, firstParams, refusalOf, SECRET, uploadInit } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const app = await (
  await buildIslands({
    "desk.ts": componentSource(
      "<p>desk</p>",
      `remoteInit: true,
      props: { rows: prop.list() },
      middleware: [async (server) => {
        await globalThis.desk.check();
        return server.request.headers.has("x-stranger") ? server.putStatus(403) : server;
      }],
      commands: {
        slow: async (_params, server) => (await globalThis.desk.work(), server),
        quick: (_params, server) => server,
        read: async ({ file }, server) => (globalThis.desk.read(), server.putAction("seen", { text: await file.text() })),
      },`,
    ),
    "countdown.ts": componentSource(
      `{%if @n > 0}<Countdown cid={@n} n={@n - 1} />{/if}`,
      "remoteInit: true, props: { n: prop.integer() }, serverInit: (_props, component) => component,",
      'import Countdown from "./countdown.ts";',
    ),
  })
).loadApp();

const MB = 1024 * 1024;
const BUSY = [503, "server_busy"];
const command = (name, params = {}, more = {}) => ({ component: "holo-desk", name, params, ...more });
/** 30 kB that decode to about 1 MB. */
const EMPTIES = Array(10_000).fill({});

let desk: Record<string, ReturnType<typeof vi.fn>>;
let finishWork: () => void;
beforeEach(() => {
  const finished = new Promise<void>((resolve) => (finishWork = resolve));
  desk = { check: vi.fn(), read: vi.fn(), work: vi.fn(() => finished) };
  vi.stubGlobal("desk", desk);
});
afterEach(() => {
  finishWork();
  vi.restoreAllMocks();
});

const serve = (limits = {}) => createServer(app, { secret: SECRET, limits });
const ask = (holo, route, init) => holo.fetch(new Request(`http://localhost/hologram/${route}`, init));
const send = (holo, body) => ask(holo, "command", commandInit(body));

/** A request whose body the test writes. `pulled` counts the pieces that the server has asked for. */
function drip(holo, type, headers = {}) {
  const pieces = [];
  let wake = () => {};
  const sender = {
    pulled: 0,
    write(...more) {
      pieces.push(...more);
      wake();
    },
  };
  const pull = async (controller) => {
    sender.pulled++;
    while (!pieces.length) await new Promise<void>((resolve) => (wake = resolve));
    const piece = pieces.shift();
    if (piece === null) controller.close();
    else controller.enqueue(new TextEncoder().encode(piece));
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const init = { method: "POST", headers: { "content-type": type, ...headers }, body, duplex: "half" };
  return Object.assign(sender, { response: ask(holo, "command", init) });
}

describe("what is in flight", () => {
  const form = (fields) => ({ method: "POST", body: new URLSearchParams(fields) });

  test.each([
    ["command", commandInit(command("quick", { EMPTIES }))],
    ["command", uploadInit(command("quick", { EMPTIES }), [])],
    ["command", uploadInit(command("quick"), [new File(["x".repeat(MB / 2)], "a")])],
    ["render", commandInit({ islands: [{ component: "holo-desk", props: { rows: EMPTIES } }] })],
    ["pull", commandInit({ store: "none", cursor: EMPTIES })],
    ["subscriptions", commandInit({ subscriptions: EMPTIES })],
    ["fragment/holo-desk", form({ rows: JSON.stringify(EMPTIES) })],
  ])("is bounded by its decoded size, and small requests still pass: %s (%#)", async (route, init) => {
    const holo = serve({ inFlight: 2 * MB });
    const slow = send(holo, command("slow", { EMPTIES }));
    await expect.poll(() => desk.work).toHaveBeenCalled();

    const refused = await ask(holo, route, init);
    expect(refused.headers.get("retry-after")).toBe("1");
    expect(await refusalOf(refused)).toEqual(BUSY);
    expect((await send(holo, command("quick"))).status).toBe(200);

    finishWork();
    expect((await slow).status).toBe(200);
    expect((await ask(holo, route, init)).status).not.toBe(503);
  });

  test("counts small requests too, and does not remember a refusal", async () => {
    const holo = serve({ inFlight: MB / 4 });
    const commands = Array.from({ length: 40 }, (_, n) => command("slow", {}, { id: `${n}`.padStart(16) }));
    const responses = commands.map((each) => send(holo, each));
    expect(await refusalOf((await responses[39]).clone())).toEqual(BUSY);
    finishWork();
    const statuses = (await Promise.all(responses)).map(({ status }) => status);
    expect(statuses.filter((status) => status === 200)).toHaveLength(desk.work.mock.calls.length);
    expect((await send(holo, commands[39])).status).toBe(200);
  });

  test("lets in a request that is larger than the whole budget, one at a time", async () => {
    const holo = serve({ inFlight: MB / 2 });
    const slow = send(holo, command("slow", { EMPTIES }));
    await expect.poll(() => desk.work).toHaveBeenCalled();
    expect(await refusalOf(await send(holo, command("quick", { EMPTIES })))).toEqual(BUSY);
    finishWork();
    expect((await slow).status).toBe(200);
  });

  test("takes room from senders that have stalled, the longest silent first", async () => {
    const holo = serve({ inFlight: 2 * MB });
    const senders = [];
    for (let count = 0; count < 4; count++) {
      const sender = drip(holo, "application/json");
      sender.write(" ".repeat(400_000));
      await expect.poll(() => sender.pulled).toBe(2);
      senders.push(sender);
    }
    expect((await send(holo, command("quick", { EMPTIES }))).status).toBe(200);
    expect(await refusalOf(await senders[0].response)).toEqual(BUSY);
    senders[3].write(JSON.stringify(command("quick")), null);
    expect((await senders[3].response).status).toBe(200);
  });

  test("takes room from senders that never start", async () => {
    const holo = serve({ inFlight: MB / 4 });
    for (let count = 0; count < 40; count++) {
      const sender = drip(holo, "application/json");
      await expect.poll(() => sender.pulled, { interval: 1 }).toBe(1);
    }
    expect((await send(holo, command("quick"))).status).toBe(200);
  });

  test("stays counted while the handler of a sender who has hung up runs", async () => {
    const closed = vi.fn();
    const site = express().use((request, _response, next) => next(void request.socket.on("close", closed)));
    const url = `${await listen(site.use(hologram(serve({ inFlight: 2 * MB }))))}/hologram/command`;
    const leaver = request(url, commandInit("")).on("error", () => {});
    leaver.end(JSON.stringify(command("slow", { EMPTIES })));
    await expect.poll(() => desk.work).toHaveBeenCalled();
    leaver.destroy();
    await expect.poll(() => closed).toHaveBeenCalled();

    const again = () => fetch(url, commandInit(command("quick", { EMPTIES })));
    expect(await refusalOf(await again())).toEqual(BUSY);
    finishWork();
    await expect.poll(async () => (await again()).status).toBe(200);
  });

  test("includes a form that is read to find intercooler's target", async () => {
    const holo = serve({ inFlight: 2 * MB });
    const origin = await listen(express().use(fragments(holo, { desk: "holo-desk" })));
    const post = () =>
      fetch(origin, {
        ...form({ "ic-target-id": "desk", rows: JSON.stringify(EMPTIES) }),
        headers: { "x-ic-request": "true" },
      });
    const slow = send(holo, command("slow", { EMPTIES }));
    await expect.poll(() => desk.work).toHaveBeenCalled();
    expect(await refusalOf(await post())).toEqual(BUSY);
    finishWork();
    await slow;
    expect(await (await post()).text()).toContain("<p>desk</p>");
  });

  test("cannot be bounded by nothing", () => {
    expect(() => serve({ inFlight: 0 })).toThrow("limits.inFlight must be above 0");
  });
});

describe("an upload", () => {
  const TYPE = "multipart/form-data; boundary=edge";
  const part = (disposition, content) =>
    `--edge\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
  const json = (more = {}) =>
    part('name="command"', JSON.stringify(command("read", { file: fileTag(0) }, more)));
  const file = (content) => part('name="0"; filename="a.txt"', content);
  const END = "--edge--\r\n";
  const post = (holo, body, headers = {}) =>
    ask(holo, "command", { method: "POST", headers: { "content-type": TYPE, ...headers }, body });

  test("is read beyond its command only once middleware has accepted it", async () => {
    let accept = () => {};
    desk.check.mockReturnValue(new Promise<void>((resolve) => (accept = resolve)));
    const holo = serve();
    const [member, stranger] = [drip(holo, TYPE), drip(holo, TYPE, { "x-stranger": "yes" })];
    for (const sender of [member, stranger])
      sender.write(json() + file("").slice(0, -2), "one ", "two", `\r\n${END}`, null);
    await expect.poll(() => desk.check).toHaveBeenCalledTimes(2);
    expect([member.pulled, stranger.pulled]).toEqual([1, 1]);

    accept();
    expect(await firstParams(await member.response)).toEqual({ text: "one two" });
    expect(await refusalOf(await stranger.response)).toEqual([403, "halted"]);
    expect(stranger.pulled).toBe(1);
    expect(desk.check).toHaveBeenCalledTimes(2);
  });

  test("that middleware refuses is answered before it ends, and leaves its connection usable", async () => {
    const origin = await listen(express().use(hologram(serve())));
    const headers = { "content-type": TYPE, "x-stranger": "yes" };
    const upload = request(`${origin}/hologram/command`, { method: "POST", headers });
    upload.write(json() + file("start"));
    const [response] = await once(upload, "response");
    expect(response.statusCode).toBe(403);
    // More than the sockets' buffers hold, so it is sent only if the server lets it flow by.
    await once(upload.end("x".repeat(9 * MB)), "finish");
  });

  test("may have its command last", async () => {
    expect(await firstParams(await post(serve(), file("first") + json() + END))).toEqual({ text: "first" });
  });

  test("may not have a second command, which middleware has not seen", async () => {
    const second = part('name="command"', JSON.stringify(command("quick")));
    const response = await post(serve(), json() + file("a") + second + END);
    expect(await refusalOf(response)).toEqual([400, "malformed_multipart"]);
  });

  test("runs once if it is repeated, and again if its files differ", async () => {
    const holo = serve();
    const id = "an id of sixteen characters";
    for (const text of ["a", "a", "b"])
      expect(await firstParams(await post(holo, json({ id }) + file(text) + END))).toEqual({ text });
    expect(desk.read).toHaveBeenCalledTimes(2);
  });

  test("that is durable runs after an attempt that was cut short, and keeps its answer", async () => {
    const holo = serve();
    const start = json({ id: "an id of sixteen characters", owner: "" }) + file("a");
    expect((await post(holo, start)).status).toBe(400);
    expect(await firstParams(await post(holo, start + END))).toEqual({ text: "a" });
    expect(await firstParams(await post(holo, start + END, { "x-stranger": "yes" }))).toEqual({ text: "a" });
    expect(desk.read).toHaveBeenCalledTimes(1);
  });
});

describe("a visitor's value", () => {
  test("cannot make a component recurse without end", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    expect((await ask(serve(), "fragment/holo-countdown?n=999", {})).status).toBe(200);
    expect((await ask(serve(), "fragment/holo-countdown?n=1000000000", {})).status).toBe(500);
    expect(`${log.mock.calls[0].at(-1)}`).toContain("<holo-countdown> is inside 1000 other components");
  });

  const deep = `${"[".repeat(400)}${"]".repeat(400)}`;
  test.each([
    ["integer_too_large", `{"$holo":"bigint","value":"${"7".repeat(10_001)}"}`],
    ["integer_too_large", `{"$holo":"bigint","value":["${"7".repeat(10_001)}"]}`],
    ["malformed_json", '{"$holo":"set","value":"text"}'],
    ["too_deep", `{"$holo":"number","value":"NaN","dropped":${deep}}`],
  ])("is refused with %s if it is dear to decode (%#)", async (code, value) => {
    const body = JSON.stringify(command("quick", { a: "?" })).replace('"?"', value);
    expect(await refusalOf(await send(serve(), body))).toEqual([400, code]);
  });

  test("cannot make a form's indexes take hundreds of megabytes, but can fill a long table", async () => {
    const post = (nameOf) => {
      const body = new URLSearchParams(Array.from({ length: 1000 }, (_, row) => [nameOf(row), "1"]));
      return ask(serve(), "fragment/holo-desk", { method: "POST", body });
    };
    expect(await refusalOf(await post((row) => `k${row}${"[1001]".repeat(10)}`))).toEqual([
      413,
      "too_many_fields",
    ]);
    expect((await post((row) => `rows[${row}][1001]`)).status).toBe(200);
  });

  test("cannot multiply a field's name through the host's parser", async () => {
    const origin = await listen(express().use(express.text({ type: "*/*" }), hologram(serve())));
    const body = JSON.stringify({ ["n".repeat(40_000)]: Array(900).fill(0) });
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    const response = await fetch(`${origin}/hologram/fragment/holo-desk`, { method: "POST", headers, body });
    expect(await refusalOf(response)).toEqual([413, "body_too_large"]);
  });
});
