import { expect, test } from "vitest";
import { commandInit, cookieHeader } from "./commands.ts";

/** What a visitor who was signed in as 7 is afterwards. The changes are those of the fixture fields.ex. */
const LOGINS = [
  ["update to nil", "nil", "kept"],
  ["update", "8", "kept"],
  ["Map.put", '"ada"', "kept"],
  ["Map.merge", "nil", "kept"],
  ["put_in", "nil", "kept"],
  ["update_in", "9", "kept"],
  ["struct", ":root", "kept"],
  ["field, then helper", "nil", "new"],
  ["field, then session", "5", "kept"],
  ["helper, then field", "7", "kept"],
  ["session, then field", "7", "kept"],
  ["empty session", "nil", null],
  ["session key", "7", "new"],
  ["session atom key", "7", "new"],
];

const MISTAKES = [
  ..."cookies subscriptions broadcasts host ip query instance_id session_id removed".split(" "),
  ...["bad user", "bad status", "bad session"],
];

const PLACES = [
  { name: "change", header: "x-in-handler" },
  { name: "change", header: "x-in-middleware" },
  { name: "init", header: "x-in-handler" },
];

/** `origin` serves the fixture. */
export function testServerFields(origin: () => string): void {
  async function signedIn() {
    let cookie = "";
    async function send(name, headers = {}) {
      const component = "holo-fields";
      const [route, body] =
        name === "init" ? ["render", { islands: [{ component }] }] : ["command", { component, name }];
      const response = await fetch(
        `${origin()}/hologram/${route}`,
        commandInit(body, { cookie, ...headers }),
      );
      if (response.headers.has("set-cookie")) cookie = cookieHeader(response.headers);
      const reply = await response.json();
      return { status: response.status, ...(reply.islands?.[0] ?? reply) };
    }
    await send("change", { "x-in-handler": "sign in" });
    return send;
  }

  test.each(LOGINS)("%s takes effect in a command, in middleware and in init/3", async (how, user, note) => {
    for (const { name, header } of PLACES) {
      const send = await signedIn();
      expect((await send(name, { [header]: how })).error).toBeUndefined();
      expect((await send("report")).state).toMatchObject({ user, note, leaks: false });
    }
  });

  test.each(MISTAKES)("%s is an error, and nothing else applies", async (how) => {
    for (const { name, header } of PLACES) {
      const send = await signedIn();
      const { error } = await send(name, { [header]: how });
      expect(error.code).toBe(name === "init" ? "render_failed" : "command_failed");
      expect((await send("report")).state.user).toBe("7");
    }
  });

  test("a status ends the request, unless it is taken back", async () => {
    const send = await signedIn();
    const statuses = {
      status: 410,
      "status by name": 418,
      "status taken back": 200,
      "redirect taken back": 200,
    };
    for (const header of ["x-in-handler", "x-in-middleware"]) {
      for (const [how, status] of Object.entries(statuses)) {
        const reply = await send("change", { [header]: how });
        expect([how, reply.status, reply.page]).toEqual([how, status, undefined]);
      }
    }
  });

  test("a command sees what middleware set, and may undo it", async () => {
    const send = await signedIn();
    const after = async (how) => (await send("report", { "x-in-middleware": how })).state;
    expect(await after("update to nil")).toMatchObject({ user: "nil" });
    expect([(await after("stash")).seen, (await after("locals")).seen]).toEqual([1, 2]);
    const queued = { "x-in-middleware": "action" };
    expect((await send("change", queued)).actions).toEqual([{ name: "first", params: {} }]);
    expect((await send("change", { ...queued, "x-in-handler": "no action" })).actions ?? []).toEqual([]);
  });

  test("a component's next_page takes effect, and its props are read-only", async () => {
    const send = await signedIn();
    expect(JSON.stringify((await send("init", { "x-in-handler": "page" })).snapshot)).toContain('"/next"');
    expect((await send("init", { "x-in-handler": "props" })).error.code).toBe("render_failed");
  });
}
