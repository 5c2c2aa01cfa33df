import { createServer } from "hologram-islands/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import { isFinal, MemoryReplyStore } from "../../server-adapters/core/cluster/reply-store.ts";
import { errorReply, jsonReply } from "../../server-adapters/core/http/exchange.ts";
import { cookieHeader, fileTag, refusalOf, SECRET, sendCommand, uploadInit } from "../support/commands.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const { loadApp } = await buildIslands({
  "probe.ts": componentSource(
    "<p>probe</p>",
    `middleware: [(server) => server.request.headers.has("x-status") ? server.putStatus(+server.request.headers.get("x-status")) : server],
    commands: {
      login: ({ id }, server) => server.putUserId(id),
      logout: (_, server) => server.deleteUserId(),
      run: (_, server) => server.pushState({ user: server.userId, id: server.commandId, run: Math.random() }),
    },`,
  ),
  "beam.ex": `defmodule Demo.Beam do
    use Hologram.Component
    def command(:run, _params, server), do: push_state(server, user: server.user_id, id: server.command_id)
    def template, do: ~HOLO"<p></p>"
  end`,
});
const app = await loadApp();
const holo = createServer(app, { secret: SECRET });

const call = (name, fields = {}, headers = {}, server = holo) =>
  sendCommand(server, { component: "holo-probe", name, ...fields }, headers);
const login = async (id) => ({ cookie: cookieHeader((await call("login", { params: { id } })).headers) });
const askOwner = async (headers = {}, server = holo) =>
  (await server.fetch(new Request("http://localhost/hologram/owner", { headers }))).json();
const durable = async (headers = {}) => ({ id: crypto.randomUUID(), owner: (await askOwner(headers)).owner });
const stateOf = async (response) => (await (await response).json()).state;

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe("who is signed in", () => {
  test("putUserId and deleteUserId set userId, and handlers see the command's id", async () => {
    const ann = await login(7);
    expect(await stateOf(call("run", { id: "abc" }, ann))).toMatchObject({ user: 7, id: "abc" });
    const cookie = cookieHeader((await call("logout", {}, ann)).headers);
    expect(await stateOf(call("run", {}, { cookie }))).toMatchObject({ user: null, id: null });
  });

  test("putUserId refuses what is no id", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    expect(await refusalOf(await call("login", { params: { id: {} } }))).toEqual([500, "command_failed"]);
  });

  test("identify takes the session's place, in both languages", async () => {
    const own = createServer(app, {
      secret: SECRET,
      identify: ({ request }) => request.headers.get("x-user"),
    });
    for (const component of ["holo-probe", "holo-beam"]) {
      const state = await stateOf(call("run", { component, id: "abc" }, { "x-user": "bo" }, own));
      expect(state).toMatchObject({ user: "bo", id: "abc" });
    }
    expect(await askOwner(await login(7), own)).toEqual({ owner: "" });
  });

  test("the owner is one opaque name for each user and secret", async () => {
    const names = await Promise.all([7, "7", 8].map(async (id) => (await askOwner(await login(id))).owner));
    expect(names[0]).toMatch(/^[0-9a-f]{32}$/);
    expect(names[1]).toBe(names[0]);
    expect(names[2]).not.toBe(names[0]);
    const other = createServer(app, { secret: `another ${SECRET}`, identify: () => 7 });
    expect((await askOwner({}, other)).owner).not.toBe(names[0]);
    expect(await askOwner()).toEqual({ owner: "" });
  });
});

describe("a durable command", () => {
  test("runs once, even if its owner has signed in again meanwhile", async () => {
    const fields = await durable(await login(7));
    const [first, second] = await Promise.all(
      [await login(7), await login(7)].map(async (ann) => (await call("run", fields, ann)).json()),
    );
    expect(first).toMatchObject({ owner: fields.owner, state: { user: 7, id: fields.id } });
    expect(second).toEqual(first);
  });

  test("neither runs nor gives its reply to anyone else", async () => {
    const ann = await login(7);
    const fields = await durable(ann);
    await call("run", fields, ann);
    for (const other of [await login(8), {}])
      expect(await refusalOf(await call("run", fields, other))).toEqual([401, "wrong_owner"]);
    expect(await refusalOf(await call("run", await durable(), ann))).toEqual([401, "wrong_owner"]);
  });

  test.each([401, 408, 429, 503])("runs after a %i", async (status) => {
    const fields = await durable();
    expect((await call("run", fields, { "x-status": `${status}` })).status).toBe(status);
    expect((await call("run", fields)).status).toBe(200);
  });

  test("stays refused after a 403", async () => {
    const fields = await durable();
    await call("run", fields, { "x-status": "403" });
    expect((await call("run", fields)).status).toBe(403);
  });

  test("needs a long id and an owner that is text", async () => {
    for (const fields of [{ owner: "" }, { owner: "", id: "1" }, { ...(await durable()), owner: 7 }])
      expect(await refusalOf(await call("run", fields))).toEqual([400, "invalid_request"]);
  });

  test("with files runs once, though each attempt has its own boundary", async () => {
    const command = {
      ...(await durable()),
      component: "holo-probe",
      name: "run",
      params: { file: fileTag(0) },
    };
    const upload = () =>
      stateOf(
        holo.fetch(
          new Request("http://localhost/hologram/command", uploadInit(command, [new File(["x"], "a")])),
        ),
      );
    const first = await upload();
    expect(first.id).toBe(command.id);
    expect(await upload()).toEqual(first);
  });

  test("is the same command under a new secret", async () => {
    const ann = await login(7);
    const fields = await durable(ann);
    const rotated = createServer(app, { secret: [`a newer ${SECRET}`, SECRET] });
    const { owner, former } = await askOwner(ann, rotated);
    expect(former).toEqual([fields.owner]);
    const first = await stateOf(call("run", fields, ann, rotated));
    expect(first.user).toBe(7);
    expect(await stateOf(call("run", { ...fields, owner }, ann, rotated))).toEqual(first);
  });
});

describe("the replies in memory", () => {
  const answer = (text) => async () => jsonReply(200, text);
  const DURABLE = { durable: true };

  test("a durable one outlasts any number of ordinary ones, for 7 days", async () => {
    vi.useFakeTimers();
    const store = new MemoryReplyStore();
    await store.once("kept", answer("first"), DURABLE);
    for (let index = 0; index < 10_100; index++) await store.once(`${index}`, answer("x".repeat(4000)));
    vi.advanceTimersByTime(7 * 24 * 3600_000 - 1);
    expect((await store.once("kept", answer("second"), DURABLE)).body).toBe("first");
    vi.advanceTimersByTime(1);
    expect((await store.once("kept", answer("third"), DURABLE)).body).toBe("third");
  });

  test("durable ones are bounded, and the oldest goes first", async () => {
    const store = new MemoryReplyStore();
    for (let index = 0; index < 40; index++)
      await store.once(`${index}`, answer("x".repeat(500_000)), DURABLE);
    expect((await store.once("39", answer("again"), DURABLE)).body).toHaveLength(500_000);
    expect((await store.once("0", answer("again"), DURABLE)).body).toBe("again");
  });

  test("a redirect to the login page is not final, and a handler's failure is", () => {
    const replies = [errorReply(403, "redirected", ""), errorReply(500, "command_failed", "")];
    expect(replies.map(isFinal)).toEqual([false, true]);
  });
});
