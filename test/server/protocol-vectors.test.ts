import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import express5 from "express";
import express4 from "express4";
import { hologram } from "hologram-islands/express";
import { handlers } from "hologram-islands/msw";
import { createServer } from "hologram-islands/server";
import { setupServer } from "msw/node";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { SECRET } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, repository } from "../support/project.ts";
import { ALLOWED_ORIGIN, runVector, testVectors, vectors } from "../support/protocol-vectors.ts";

const fixture = join(repository, "docs/protocol/islands");
const { out, loadApp } = await buildIslands({
  ...Object.fromEntries(
    readdirSync(fixture).map((name) => [name, readFileSync(join(fixture, name), "utf8")]),
  ),
  // For the manual's example of `pull`, which other backends do not have.
  "board.ts": `import { component, holo, store } from "hologram-islands";
    const tickets = store({
      name: "tickets",
      pull: (cursor) => ({ changed: [{ id: "a", status: "closed" }], deleted: ["b"], cursor: cursor + 2 }),
    });
    export default component({ stores: { tickets }, template: holo\`{@tickets.length}\` });`,
});
const app = await loadApp();
const allowedOrigins = [ALLOWED_ORIGIN];
const newServer = () => createServer(app, { secret: SECRET, allowedOrigins });

// The command "crash" logs its stack.
vi.spyOn(console, "error").mockImplementation(() => {});

describe("holo.fetch", () => {
  const holo = newServer();
  testVectors(() => ({ endpoint: "http://localhost/hologram", send: (request) => holo.fetch(request) }));
});

describe.each([
  ["Express 4", express4],
  ["Express 5", express5],
])("%s", (_name, express) => {
  let origin: string;
  beforeAll(async () => {
    origin = await listen(express().use(hologram(newServer())));
  });
  testVectors(() => ({ endpoint: `${origin}/hologram` }));
});

describe("holo serve", () => {
  let origin: string;
  // One process for all the vectors; `startHolo` would start one for each.
  beforeAll(async () => {
    const main = join(repository, "lib/compiler/cli/main.js");
    const child = spawn(
      process.execPath,
      [main, "serve", out, "--port", "0", "--allowed-origins", ALLOWED_ORIGIN],
      {
        env: { ...process.env, HOLOGRAM_SECRET: SECRET },
      },
    );
    const closed = once(child, "close");
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    await vi.waitFor(() => expect(output).toMatch(/ at http:\S+\n/), 20_000);
    origin = new URL(output.match(/http:\S+/)[0]).origin;
    return () => child.kill("SIGKILL") && closed;
  });
  testVectors(() => ({ endpoint: `${origin}/hologram` }));
});

describe("msw", () => {
  const mock = setupServer();
  beforeAll(() => mock.listen({ onUnhandledRequest: "error" }));
  afterAll(() => mock.close());
  testVectors(() => {
    mock.resetHandlers(...handlers(app, { allowedOrigins }));
    return { endpoint: "http://localhost/hologram" };
  });
});

test("a backend that answers {} to everything passes only the vectors that ask for no more", async () => {
  const backend = { endpoint: "http://localhost/hologram", send: async () => Response.json({}) };
  const outcomes = await Promise.allSettled(vectors.map((vector) => runVector(vector, backend)));
  expect(
    vectors.filter((_, index) => outcomes[index].status === "fulfilled").map(({ name }) => name),
  ).toEqual([
    "id, cid and params may be left out, and unknown keys are ignored",
    "the content type may have a charset",
    "atoms and tuples are accepted",
  ]);
});

describe("the manual", () => {
  const manual = readFileSync(join(repository, "docs/protocol.md"), "utf8");

  test("names every feature, command and error code of the vectors", () => {
    const codes = vectors.flatMap(({ steps }) =>
      steps.flatMap(({ response }) =>
        Object.entries(response.values ?? {}).flatMap(([pointer, value]) =>
          pointer.endsWith("/code") ? value : [],
        ),
      ),
    );
    const commands = Object.keys(app.components.get("holo-probe").commands);
    const names = new Set([...vectors.map(({ feature }) => feature), ...commands, ...codes]);
    expect([...names].filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  test("shows exchanges that the server really has", async () => {
    const holo = newServer();
    const exchanges = [...manual.matchAll(/```http\n(GET|POST) (\S+)\n(.*?)\n?\n(\d{3})\n(.*?)```/gs)];
    expect(exchanges).toHaveLength(6);
    for (const [, method, path, body, status, reply] of exchanges) {
      const init = { method, body: body || undefined, headers: { "content-type": "application/json" } };
      const response = await holo.fetch(new Request(`http://localhost${path}`, init));
      const expected = JSON.parse(reply.replace("…", app.version));
      expect([response.status, await response.json()]).toEqual([Number(status), expected]);
    }
  });
});
