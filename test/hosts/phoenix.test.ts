import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "hologram-islands/compiler";
import { createServer } from "hologram-islands/server";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { commandInit, cookieHeader, SECRET, sendCommand } from "../support/commands.ts";
import { buildDemo } from "../support/demo.ts";
import { DURABLE, sendToHost, testHostReceipts } from "../support/host-receipts.ts";
import { hearNews, NEWS } from "../support/news.ts";
import { repository, writeFiles, writeProject } from "../support/project.ts";
import { ALLOWED_ORIGIN, runVector, testVectors, vectors } from "../support/protocol-vectors.ts";
import { testServerFields } from "../support/server-fields.ts";

const PACKAGE = join(repository, "server-adapters/phoenix");
const ELIXIR_FEATURES = ["session", "cookies", "middleware", "schemas", "tagged", "uploads", "ids", "builds"];
const COMPONENT_FEATURES = [
  "core",
  "session",
  "cookies",
  "middleware",
  "uploads",
  "render",
  "page",
  "ids",
  "builds",
];
const isSkipped = Boolean(spawnSync("elixir", ["--short-version"]).error) && process.env.CI !== "true";

const WHOAMI = `
import { component, holo } from "hologram-islands";
export default component({
  state: { user: "" },
  serverInit: (_props, component, server) => [
    component.putState("user", server.locals.user + (server.userId ?? "")),
    server.putCookie("seen", "yes"),
  ],
  commands: {
    whoami: (_params, server) => server.pushState("locals", server.locals),
    user: (_params, server) => server.pushState("id", server.userId),
    sign_in: (_params, server) => server.putUserId("node's own"),
  },
  template: holo\`<p>{@user}</p>\`,
});`;

describe.skipIf(isSkipped)("the Mix package's core (needs elixir)", () => {
  const root = writeProject({ "islands/whoami.ts": WHOAMI, "islands/news.ts": NEWS }, "phoenix");
  const options = { cwd: root, env: { ...process.env, HOLOGRAM_SECRET: "phoenix-test-secret-".repeat(2) } };
  const elixir = (...args) => promisify(execFile)("elixir", ["-pa", "ebin", ...args], options);
  const running = [];
  const origins = {};
  let isReady = false;

  function start(command, args) {
    const child = spawn(command, args, { ...options, stdio: "pipe" });
    // Tests make handlers fail on purpose, so only a failure to start is worth showing.
    child.stderr.on("data", (text) => isReady || process.stderr.write(text));
    running.push({ child, closed: once(child, "close") });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return { stdin: child.stdin, nextLine: async () => (await lines.next()).value };
  }

  async function post(url, json, headers = {}) {
    const init = { method: "POST", headers: { "content-type": "application/json", ...headers } };
    return (await fetch(url, { ...init, body: JSON.stringify(json) })).json();
  }

  beforeAll(async () => {
    cpSync(join(repository, "docs/protocol/islands"), join(root, "islands"), { recursive: true });
    const probe = readFileSync(join(root, "islands/probe.ts"), "utf8")
      .replace("command, component", "hostCommand, $&")
      .replace("commands: {", "$& whoami: hostCommand(),");
    writeFiles(root, { "islands/probe.ts": probe });
    cpSync(join(PACKAGE, "test/fixtures/fields.ex"), join(root, "islands/fields.ex"));
    await Promise.all([
      build({ islands: join(root, "islands"), out: join(root, "dist") }),
      promisify(execFile)("elixirc", ["--warnings-as-errors", "-o", "ebin", join(PACKAGE, "lib")], options),
    ]);

    const host = start("elixir", ["-pa", "ebin", join(PACKAGE, "test/support/host.exs")]);
    [origins.commands, origins.proxy, origins.parsed, origins.components] = (await host.nextLine()).split(
      " ",
    );
    const sidecar = start(process.execPath, [
      join(repository, "lib/compiler/cli/main.js"),
      ...["serve", "--port", "0", "--trust-proxy", "loopback"],
      ...["--allowed-origins", ALLOWED_ORIGIN, "--forward", `${origins.commands}/hologram/command`],
    ]);
    host.stdin.write(`${/http:\/\/[\d.:]+/.exec(await sidecar.nextLine())[0]}\n`);
    expect(await host.nextLine()).toBe("ready");
    isReady = true;
  }, 60_000);

  afterAll(async () => {
    for (const { child } of running) child.kill("SIGKILL");
    await Promise.all(running.map(({ closed }) => closed));
  });

  describe("commands in Elixir", () => {
    testVectors(() => ({ endpoint: `${origins.commands}/hologram` }), ELIXIR_FEATURES);
    testHostReceipts(() => ({ origin: origins.commands }));
  });
  describe("components on the BEAM", () => {
    // A component's command gives one action at most, so it cannot answer the vector that expects two.
    const offered = vectors.filter(
      ({ feature, name }) =>
        COMPONENT_FEATURES.includes(feature) && !name.startsWith("actions keep their order"),
    );
    for (const vector of offered) {
      test(`${vector.feature}: ${vector.name}`, () =>
        runVector(vector, { endpoint: `${origins.components}/hologram` }));
    }
    testHostReceipts(() => ({ origin: origins.components }), {
      hasSchemas: false,
      knowsAnonymousLogin: false,
    });

    test("owner promises receipts, and another user's command gets none", async () => {
      const { headers } = await fetch(`${origins.components}/hologram/owner`);
      expect(headers.get("x-holo-protocol")).toBe("2");
      const { status, body } = await sendToHost(origins.components, { ...DURABLE, owner: "another" });
      expect([status, body.error.code, body.receipt]).toEqual([401, "wrong_owner", undefined]);
    });

    test("a signed-in visitor hears of the same login until a handler touches it", async () => {
      const change = { component: "holo-fields", name: "change", protocol: 2 };
      const signIn = commandInit(change, { "x-in-handler": "sign in" });
      const cookie = cookieHeader((await fetch(`${origins.components}/hologram/command`, signIn)).headers);
      const bodyAfter = async (how) =>
        (await sendToHost(origins.components, change, { cookie, "x-in-handler": how })).body;
      expect(await bodyAfter("stash")).toEqual({ sameLogin: true });
      for (const how of ["update to nil", "empty session", "sign in"])
        expect(await bodyAfter(how)).toEqual({});
    });
  });
  describe("the structs' fields on the BEAM", () => testServerFields(() => origins.components));
  describe("the structs' fields on Node", () => {
    testServerFields(() => origins.proxy);

    test("clearing a user whom the host signed in is an error that says so", async () => {
      const logged = vi.spyOn(console, "error").mockImplementation(() => {});
      const { default: app } = await import(pathToFileURL(join(root, "dist/server/app.mjs")).href);
      const holo = createServer(app, { secret: SECRET, identify: () => 7 });
      const change = { component: "holo-fields", name: "change" };
      expect((await sendCommand(holo, change, { "x-in-handler": "update to nil" })).status).toBe(500);
      expect(logged.mock.calls[0].at(-1).message).toContain("Sign out in the host");
      logged.mockRestore();
    });
  });
  describe("the proxy", () => testVectors(() => ({ endpoint: `${origins.proxy}/hologram` })));
  describe("the proxy, after a parser", () => {
    testVectors(() => ({ endpoint: `${origins.parsed}/hologram` }), ["uploads"]);
  });

  test("a broadcast passes through the proxy", () => hearNews(origins.proxy));

  test("Node and Elixir accept each other's signature, and no other", async () => {
    const whoami = async (origin, component) =>
      (await post(`${origin}/hologram/command`, { component, name: "whoami" }, { "x-holo-host": "a.b.c" }))
        .state;
    expect(await whoami(origins.proxy, "holo-whoami")).toEqual({ locals: { user: "proxied" } });
    expect(await whoami(origins.proxy, "holo-probe")).toEqual({ forwarded: true });
    expect(await whoami(origins.commands, "holo-probe")).toEqual({ forwarded: false });
  });

  describe("the host's user", () => {
    const ownerAt = async (origin, headers) =>
      (await (await fetch(`${origin}/hologram/owner`, { headers })).json()).owner;

    test("is the sidecar's, under the same name", async () => {
      const seven = { "x-user": "7" };
      const owner = await ownerAt(origins.commands, seven);
      expect(owner).toBe(await ownerAt(origins.proxy, seven));
      const command = { ...DURABLE, owner, component: "holo-whoami", name: "user" };
      expect((await sendToHost(origins.proxy, command, seven)).body.state).toEqual({ id: 7 });
      expect((await sendToHost(origins.proxy, command, { "x-user": "8" })).status).toBe(401);
      const { html } = await post(`${origins.proxy}/prerender`, { tag: "holo-whoami", props: {} }, seven);
      expect(html).toContain("<p>rendered7</p>");
    });

    test("may be one whom only Node has signed in", async () => {
      const signIn = commandInit({ component: "holo-whoami", name: "sign_in" });
      const cookie = cookieHeader((await fetch(`${origins.proxy}/hologram/command`, signIn)).headers);
      const owner = await ownerAt(origins.commands, { cookie, "x-ask-sidecar": "yes" });
      expect(owner).toMatch(/^\w{32}$/);
      const statusWith = async (headers) =>
        (await sendToHost(origins.commands, { ...DURABLE, owner }, { ...headers, "x-ask-sidecar": "yes" }))
          .status;
      expect([await statusWith({ cookie }), await statusWith({})]).toEqual([200, 401]);
    });
  });

  test("the host can have an island rendered, and a browser cannot", async () => {
    const { html, cookies } = await post(`${origins.proxy}/prerender`, { tag: "holo-whoami", props: {} });
    expect(html).toMatch(/^<holo-whoami [^>]*phx-hook="HologramIsland"[^>]*><p>rendered<\/p>/);
    expect(cookies).toEqual([expect.stringMatching(/^seen=yes/)]);
    expect(await post(`${origins.proxy}/prerender`, { tag: "holo-missing", props: {} })).toEqual({});
    const { error } = await post(`${origins.proxy}/hologram/html`, { component: "holo-whoami" });
    expect(error.code).toBe("signature_required");
  });

  test("the demo's Elixir islands and the manual's page compile with no warning", async () => {
    const manual = readFileSync(join(repository, "docs/elixir-on-the-beam.md"), "utf8");
    writeFiles(root, { "visits.ex": /^defmodule MyApp\.VisitsPage[\s\S]*?^end$/m.exec(manual)[0] });
    const demo = join(repository, "demos/phoenix");
    const script = `
      files = ["${demo}/lib/demo/notes.ex" | Path.wildcard("${demo}/islands/*.ex")]
      {:ok, [_, _, _, _], []} = Kernel.ParallelCompiler.compile(files)
      [page] = Test.Source.compile(File.read!("visits.ex"))
      {%{"seeds" => [seed]}, _} = HologramIslands.Beam.Snapshot.page(page, %{}, %Hologram.Server{})
      IO.inspect({seed["state"], page.command(:visit, %{}, %Hologram.Server{}).session})`;
    const { stdout, stderr } = await elixir("-r", join(PACKAGE, "test/support/source.exs"), "-e", script);
    expect([stdout, stderr]).toEqual(['{%{"visits" => 0}, %{"visits" => 1}}\n', ""]);
  }, 30_000);

  test("the manual's command module passes its test, and its hook identifies", async () => {
    const manual = readFileSync(join(repository, "docs/phoenix.md"), "utf8");
    const [setting] = /^config :hologram_islands, identify: .*$/m.exec(manual);
    writeFiles(root, {
      "manual.exs": manual.match(/^defmodule [\s\S]*?^end$/gm).join("\n"),
      "config.exs": `import Config\n${setting}`,
    });
    const identify = `
      Application.put_all_env(Config.Reader.read!("config.exs"))
      IO.inspect(HologramIslands.Identity.find(%{session: %{}, assigns: %{account: "ann"}}).user_id)`;
    const { stdout, stderr } = await elixir(
      "-r",
      join(PACKAGE, "test/test_helper.exs"),
      "-r",
      "manual.exs",
      "-e",
      identify,
    );
    expect(stdout).toMatch(/^"ann"$[\s\S]*\b1 test, 0 failures/m);
    expect(stderr).toBe("");
  }, 30_000);

  test("an event's atoms are known to a node that has loaded nothing else", async () => {
    const read = `HologramIslands.Beam.Wire.atom("offset_x", nil)`;
    expect((await elixir("-e", `IO.inspect(${read})`)).stdout).toBe("{:ok, :offset_x}\n");
  });
});

test("the Phoenix demo's islands build", async () => {
  const { islands } = await buildDemo("phoenix");
  expect(islands).toHaveLength(6);
});
