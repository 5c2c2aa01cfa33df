import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/free-port.mjs";
import { repository, writeFiles, writeProject } from "../support/project.ts";

const PACKAGE = join(repository, "server-adapters/phoenix");
const SLOW = 180_000;
const isSkipped = Boolean(spawnSync("elixir", ["--short-version"]).error) && process.env.CI !== "true";

/** Stands in for Phoenix among the dependencies, for the formatter's sake. */
const STYLES = {
  "styles/mix.exs": `defmodule Styles do
    use Mix.Project
    def project, do: [app: :styles, version: "1.0.0"]
  end`,
  "styles/.formatter.exs": "[export: [locals_without_parens: [plug: :*, pipe_through: 1, get: 3]]]",
};

const read = (...path) => readFileSync(join(...path), "utf8");

function fixture(version) {
  const [, ...parts] = read(PACKAGE, `test/install/apps/${version}.txt`).split(/^==> (.*)\r?\n/m);
  return Object.fromEntries(parts.flatMap((path, index) => (index % 2 ? [] : [[path, parts[index + 1]]])));
}

function copyPackage(target) {
  const filter = (path) => !["_build", "deps", "test"].includes(relative(PACKAGE, path));
  cpSync(PACKAGE, target, { recursive: true, filter });
}

async function mix(cwd, args, env = {}) {
  const running = promisify(execFile)("mix", args, { cwd, env: { ...process.env, ...env } });
  running.child.stdin.end();
  const { stdout, stderr, code = 0 } = await running.catch((failure) => failure);
  return { status: code, output: stdout + stderr };
}

const succeeds = async (...args: Parameters<typeof mix>) => {
  const { status, output } = await mix(...args);
  expect(status, output).toBe(0);
  return output;
};

function sources(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths
      .filter((path) => !/^\/(_build|deps)\//.test(path.slice(root.length)))
      .map((path) => [path, read(path)]),
  );
}

/** Runs Elixir code with the package, until the test ends. */
function startBeam(root, code, env = {}) {
  const child = spawn("mix", ["run", "--no-compile", "--no-start", "--no-halt", "-e", code], {
    cwd: root,
    env: { ...process.env, HOLOGRAM_SECRET: "", ...env },
  });
  const closed = once(child, "exit");
  const beam = { output: "", kill: () => (child.kill("SIGKILL") ? closed : undefined) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (beam.output += text));
  onTestFinished(beam.kill);
  return beam;
}

const eventually = (value) => expect.poll(value, { timeout: 60_000 });
const statusOf = (url) =>
  fetch(url).then(
    ({ status }) => status,
    () => "down",
  );

describe.skipIf(isSkipped)("the Mix package on its own (needs elixir)", () => {
  const origin = writeProject({}, "phoenix-origin");
  const apps = {
    "1.8": writeProject({ ...fixture("1.8"), ...STYLES }, "phoenix-git"),
    "1.7": writeProject({ ...fixture("1.8"), ...fixture("1.7"), ...STYLES }, "phoenix-vendored"),
  };
  const printed = {};

  async function install(version, dependency) {
    const root = apps[version];
    writeFiles(root, { "mix.exs": read(root, "mix.exs").replace("{:styles", `${dependency},\n      $&`) });
    await succeeds(root, ["deps.get"]);
    printed[version] = await succeeds(root, ["holo.install"]);
  }

  beforeAll(async () => {
    copyPackage(join(origin, "server-adapters/phoenix"));
    copyPackage(join(apps["1.7"], "vendor/hologram_islands"));
    const identity = [
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
    ];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Add the package"]])
      execFileSync("git", args, { cwd: origin, stdio: "pipe" });
    // In place of an installation by npm, which would need its registry.
    for (const root of Object.values(apps)) {
      const cli = pathToFileURL(join(repository, "lib/compiler/cli/main.js"));
      writeFiles(root, {
        "assets/node_modules/hologram-islands/lib/compiler/cli/main.js": `import("${cli}");`,
      });
    }
    await Promise.all([
      install(
        "1.8",
        `{:hologram_islands, git: "${pathToFileURL(origin)}", sparse: "server-adapters/phoenix"}`,
      ),
      install("1.7", `{:hologram_islands, path: "vendor/hologram_islands"}`),
    ]);
  }, SLOW);

  test(
    "passes `mix test`, with no Hex",
    async () => {
      const env = { MIX_BUILD_ROOT: join(origin, "_build") };
      expect(await succeeds(PACKAGE, ["test"], env)).toMatch(/\b[1-9]\d* tests, 0 failures/);
    },
    SLOW,
  );

  describe.each(Object.entries(apps))("an application shaped like Phoenix %s's", (version, root) => {
    test("is told of each edit, has none left to make, and gets a build", () => {
      expect(printed[version]).toContain(
        "* update lib/shop_web/router.ex\n    +   import HologramIslands.Router\n",
      );
      expect(printed[version]).toContain("* create assets/islands/counter.ts");
      expect(printed[version]).not.toMatch(/by hand|warning/);
      expect(JSON.parse(read(root, "priv/hologram/client/manifest.json")).islands).toHaveProperty(
        "holo-counter",
      );
    });

    test(
      "is formatted, and a second run changes nothing",
      async () => {
        const before = sources(root);
        expect(await succeeds(root, ["do", "holo.install", "+", "format", "--check-formatted"])).toContain(
          "Nothing to change.",
        );
        expect(sources(root)).toEqual(before);
      },
      SLOW,
    );

    test("bundles the hook", async () => {
      const entryPoints = [join(root, "assets/js/app.js")];
      const { outputFiles } = await build({
        entryPoints,
        bundle: true,
        write: false,
        external: ["phoenix*"],
      });
      expect(outputFiles[0].text).toMatch(/var HologramIsland = \{[\s\S]*hooks: \{.*HologramIsland \}/);
    });
  });

  test(
    "the first island's commands compile, and save for the signed-in user",
    async () => {
      const code = `
      [{module, _}] = Code.compile_file("lib/shop_web/commands/counter_commands.ex")
      server = %HologramIslands.Server{assigns: %{current_scope: %{user: %{email: "ann@example.com"}}}}
      saved = module.command(:save, %{"count" => 3}, server)
      [%{params: loaded}] = module.command(:load, %{}, saved).actions
      IO.puts("#{loaded.saved} #{loaded.user}")`;
      const output = await succeeds(apps["1.8"], ["run", "--no-compile", "--no-start", "-e", code]);
      expect(output).toMatch(/^3 ann@example\.com\n(?!.*warning)/s);
    },
    SLOW,
  );

  test(
    "the watcher builds a new island, and ends with the BEAM",
    async () => {
      const root = apps["1.8"];
      const beam = startBeam(root, "HologramIslands.Watcher.run(:shop)");
      await eventually(() => beam.output).toContain("Watching assets/islands");
      cpSync(join(root, "assets/islands/counter.ts"), join(root, "assets/islands/second.ts"));
      await eventually(() => read(root, "priv/hologram/client/manifest.json")).toContain("holo-second");

      const [news] = /http:\/\/127\.0\.0\.1:\d+/.exec(read(root, "priv/hologram/client/holo.js"));
      expect(await statusOf(news)).toBe(404);
      await beam.kill();
      await eventually(() => statusOf(news)).toBe("down");
    },
    SLOW,
  );

  test(
    "the manual's sidecar serves a production build, and ends with the BEAM",
    async () => {
      const [child] = /^\{HologramIslands\.Sidecar.*\}/m.exec(read(repository, "docs/phoenix-setup.md"));
      const env = { HOLOGRAM_SIDECAR_PORT: String(await freePort()) };
      const health = `http://127.0.0.1:${env.HOLOGRAM_SIDECAR_PORT}/hologram/health`;
      const beam = startBeam(
        apps["1.7"],
        `Mix.Project.build_structure()
       Code.append_path(Mix.Project.compile_path())
       :application.load({:application, :shop, modules: [MyAppWeb.Endpoint]})
       Application.put_env(:shop, MyAppWeb.Endpoint, server: true, secret_key_base: String.duplicate("k", 64))
       Supervisor.start_link([${child}], strategy: :one_for_one)
       Process.sleep(:infinity)`,
        env,
      );
      await eventually(() => beam.output).toContain("sidecar");
      expect(beam.output).toContain("[sidecar] Serving");
      expect(await succeeds(apps["1.7"], ["holo.serve", "--check"], env)).toContain("is healthy");
      await beam.kill();
      await eventually(() => statusOf(health)).toBe("down");
    },
    SLOW,
  );

  test(
    "another version of the npm package stops the build and the installer",
    async () => {
      const root = apps["1.7"];
      writeFiles(root, {
        "assets/node_modules/hologram-islands/lib/compiler/cli/main.js": 'console.log("0.1.0");',
      });
      rmSync(join(root, ".gitignore"));
      for (const { status, output } of await Promise.all([
        mix(root, ["holo.build"]),
        mix(root, ["holo.install"]),
      ])) {
        expect(status).toBe(1);
        expect(output).toMatch(/is 0\.1\.0 .* hologram_islands is \d+\.\d+\.\d+\. .*holo install/);
      }
      expect(existsSync(join(root, ".gitignore"))).toBe(false);
    },
    SLOW,
  );
});
