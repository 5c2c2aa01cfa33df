import { expect, test } from "vitest";
import { commandInit } from "./commands.ts";

const ID = "3735928559-19088743-2309737967-4275878552";

/** The keys that make a command a durable one of version 2. */
export const DURABLE = { protocol: 2, owner: "", id: ID };

/** Sends a command of the protocol's fixture, and gives the reply with its status and its version's header. */
export async function sendToHost(origin, body, headers = {}) {
  const init = commandInit({ component: "holo-probe", name: "nothing", ...body }, headers);
  const response = await fetch(`${origin}/hologram/command`, init);
  return {
    status: response.status,
    version: response.headers.get("x-holo-protocol"),
    body: await response.json(),
  };
}

/** Version 2 of the protocol, for a backend that is not Node. `visit` gives an origin and a visitor's headers. */
export function testHostReceipts(visit, { hasSchemas = true, knowsAnonymousLogin = true } = {}): void {
  async function send(body, more = {}) {
    const { origin, headers } = await visit();
    return sendToHost(origin, body, { ...headers, ...more });
  }

  const ownAnswers = [
    [{ name: "push" }, 200],
    [{ name: "leave" }, 200],
    [{ name: "crash" }, 500],
    [{ component: "holo-forbidden" }, 403],
    [{ component: "holo-members" }, 403],
    ...(hasSchemas ? [[{ name: "order" }, 422]] : []),
  ];

  test.each(ownAnswers)(
    "%j has a receipt in version 2, and is otherwise the same",
    async (command, status) => {
      const first = await send({ ...command, owner: "", id: ID });
      expect(first).toMatchObject({ status, version: "2" });
      expect(Object.keys(first.body).join()).toMatch(/^(state|page|error)$/);
      expect(await send({ ...command, ...DURABLE, protocol: 1 })).toEqual(first);
      expect(await send({ ...command, ...DURABLE })).toEqual({
        ...first,
        body: { ...first.body, receipt: ID },
      });
      expect((await send({ ...command, protocol: 2, id: ID })).body.receipt).toBeUndefined();
    },
  );

  test.each([
    [{ name: "missing" }, {}, 404, "unknown_command"],
    [{ component: "holo-missing" }, {}, 404, "unknown_component"],
    [{ params: [] }, {}, 400, "invalid_request"],
    [{}, { "sec-fetch-site": "cross-site" }, 403, "cross_site"],
    [{ protocol: 3 }, {}, 409, "unsupported_protocol"],
    [{ protocol: "2" }, {}, 409, "unsupported_protocol"],
    [{ protocol: 0, name: 1 }, {}, 409, "unsupported_protocol"],
  ])("%j with %j is refused with no receipt", async (command, headers, status, code) => {
    const error = { code, message: expect.any(String) };
    expect(await send({ ...DURABLE, ...command }, headers)).toEqual({
      status,
      version: "2",
      body: { error },
    });
  });

  test("sameLogin is said only of a command that left the session and the cookies alone", async () => {
    expect((await send({})).body).toEqual({});
    expect((await send({ protocol: 2 })).body).toEqual(knowsAnonymousLogin ? { sameLogin: true } : {});
    for (const name of ["remember", "forget", "set_cookie"]) {
      const { status, body } = await send({ protocol: 2, name, params: { value: "a" } });
      expect([name, status, body]).toEqual([name, 200, {}]);
    }
  });
}
