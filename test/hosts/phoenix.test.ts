import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { build } from "hologram-islands/compiler";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildDemo } from "../support/demo.ts";
import { hearNews, NEWS } from "../support/news.ts";
import { repository, writeFiles, writeProject } from "../support/project.ts";
import { ALLOWED_ORIGIN, runVector, testVectors, vectors } from "../support/protocol-vectors.ts";

const PACKAGE = join(repository, "server-adapters/phoenix");
const ELIXIR_FEATURES = ["session", "cookies", "middleware", "schemas", "tagged", "uploads"];
const COMPONENT_FEATURES = ["core", "session", "cookies", "middleware", "uploads", "render", "page"];
const isSkipped = Boolean(spawnSync("elixir", ["--short-version"]).error) && process.env.CI !== "true";

const WHOAMI = `
import { component, holo } from "hologram-islands";
export default component({
  state: { user: "" },
  serverInit: (_props, component, server) => [
    component.putState("user", server.locals.user),
    server.putCookie("seen", "yes"),
  ],
  commands: { whoami: (_params, server) => server.pushState("locals", server.locals) },
  template: holo\`<p>{@user}</p>\`,
});`;

describe.skipIf(isSkipped)("the Mix package's core (needs elixir)", () => {
  const root = writeProject({ "islands/whoami.ts": WHOAMI, "islands/news.ts": NEWS }, "phoenix");
  const options = { cwd: root, env: { ...process.env, HOLOGRAM_SECRET: "phoenix-test-secret-".repeat(2) } };
  const elixir = (...args) => promisify(execFile)("elixir", ["-pa", "ebin", ...args], options);
  const running = [];
  const origins = {};

  function start(command, args) {
    const child = spawn(command, args, { ...options, stdio: ["pipe", "pipe", "inherit"] });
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
  }, 60_000);

  afterAll(async () => {
    for (const { child } of running) child.kill("SIGKILL");
    await Promise.all(running.map(({ closed }) => closed));
  });

  test("passes its ExUnit tests", async () => {
    const files = ["-r", join(PACKAGE, "test/test_helper.exs"), "-r", join(PACKAGE, "test/*_test.exs")];
    const { stdout } = await elixir(...files).catch((failure) => failure);
    expect(stdout).toMatch(/\b[1-9]\d* tests, 0 failures/);
  }, 60_000);

  describe("commands in Elixir", () => {
    testVectors(() => ({ endpoint: `${origins.commands}/hologram` }), ELIXIR_FEATURES);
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

  test("the manual's command module compiles and answers", async () => {
    const manual = readFileSync(join(repository, "docs/phoenix.md"), "utf8");
    const [module] = /^defmodule MyAppWeb\.CounterCommands[\s\S]*?^end$/m.exec(manual);
    const call = `MyAppWeb.CounterCommands.command(:save, %{"count" => 3}, %HologramIslands.Server{})`;
    const { stdout } = await elixir("-e", module, "-e", `IO.inspect(${call}.session)`);
    expect(stdout).toBe('%{"count" => 3}\n');
  });
});

test("the Phoenix demo's islands build", async () => {
  const { islands } = await buildDemo("phoenix");
  expect(islands).toHaveLength(6);
});
