import express from "express";
import { createServer } from "hologram-islands/server";
import { describe, expect, test, vi } from "vitest";
import { cookieHeader, SECRET, sendCommand } from "../support/commands.ts";
import { listen } from "../support/listen.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const { loadApp } = await buildIslands({
  "probe.ts": componentSource(
    "<p>probe</p>",
    `commands: {
      run: (_, server) => server,
      crash: () => { throw new Error("boom"); },
      refuse: (_, server) => server.putStatus(422),
      login: (_, server) => server.putUserId(7),
      logout: (_, server) => server.deleteUserId(),
      cookie: (_, server) => server.putCookie("theme", "dark"),
    },`,
  ),
  "beam.ex": `defmodule Demo.Beam do
    use Hologram.Component
    def command(:helper, _params, server), do: delete_user_id(server)
    def command(:field, _params, server), do: %{server | user_id: nil}
    def template, do: ~HOLO"<p></p>"
  end`,
});
const app = await loadApp();
const holo = createServer(app, { secret: SECRET });
vi.spyOn(console, "error").mockImplementation(() => {});

async function call(body, headers = {}, server = holo) {
  const response = await sendCommand(server, { component: "holo-probe", protocol: 2, ...body }, headers);
  return { status: response.status, headers: response.headers, body: await response.json() };
}
const durable = (body) => ({ id: crypto.randomUUID(), owner: "", ...body });

describe("a receipt", () => {
  test.each(["run", "crash", "refuse"])("names the command whose handler %s answered", async (name) => {
    const command = durable({ name });
    const { body, headers } = await call(command);
    expect([body.receipt, headers.get("x-holo-protocol")]).toEqual([command.id, "2"]);
    expect((await call(durable({ name, protocol: undefined }))).body).not.toHaveProperty("receipt");
  });

  test.each([
    [{ name: "newer" }, "unknown_command"],
    [{ name: "run", component: "holo-newer" }, "unknown_component"],
    [{ name: "run", owner: "someone" }, "wrong_owner"],
    [{ name: "run", protocol: 3 }, "unsupported_protocol"],
  ])("is not given for %j", async (command, code) => {
    expect((await call(durable(command))).body).toEqual({ error: expect.objectContaining({ code }) });
  });
});

describe("sameLogin", () => {
  test.each([
    ["run", true],
    ["login", false],
    ["logout", false],
    ["cookie", undefined],
  ])("after %s is %s", async (name, expected) => {
    expect((await call({ name })).body.sameLogin).toBe(expected);
  });

  test.each(["helper", "field"])("is false after Elixir signs out by its %s", async (name) => {
    const cookie = cookieHeader((await call({ name: "login" })).headers);
    expect((await call({ component: "holo-beam", name }, { cookie })).body.sameLogin).toBe(false);
  });
});

test.each([
  [200, { success: false, message: "Please log in" }],
  [403, { error: { code: "forbidden", message: "No" } }],
])("a forwarded command that a guard answers with %i is not remembered", async (status, guardsAnswer) => {
  let isGuarded = true;
  const backend = express()
    .use(express.json())
    .use((request, response) => {
      response.set("x-holo-protocol", "2");
      if (isGuarded) response.status(status).json(guardsAnswer);
      else response.json({ state: { ran: true }, receipt: request.body.id });
    });
  const forward = { url: `${await listen(backend)}/hologram`, commands: ["holo-probe/run"] };
  const server = createServer(app, { secret: SECRET, forward });
  const command = durable({ name: "run" });
  expect((await call(command, {}, server)).body).toEqual({
    error: expect.objectContaining({ code: "not_handled" }),
  });
  isGuarded = false;
  expect((await call(command, {}, server)).body).toEqual({ state: { ran: true }, receipt: command.id });
});
