// `holo install` up to where the host's own installer takes over. Those have their tests in test/hosts.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { runHolo } from "../../support/holo-process.ts";
import { writeProject } from "../../support/project.ts";

const COMMIT = "0123456789abcdef0123456789abcdef01234567";
const URL = "https://git.example/kit/hologram-islands.git";

const lock = (resolved = URL, given = `git+${URL}`) =>
  JSON.stringify({
    packages: {
      "": { dependencies: { "hologram-islands": given } },
      "node_modules/hologram-islands": { resolved: `git+${resolved}#${COMMIT}` },
    },
  });

/** An application whose `mix`, `bundle` and `ruby` only say that they ran. */
function application(files, status = 0) {
  const programs = ["mix", "bundle", "ruby"].map((name) => `bin/${name}`);
  const script = `#!/bin/sh\necho "ran $(basename "$0") $*"\nexit ${status}\n`;
  const root = writeProject({ ...files, ...Object.fromEntries(programs.map((path) => [path, script])) });
  for (const path of programs) chmodSync(join(root, path), 0o755);
  const env = { PATH: join(root, "bin") + delimiter + process.env.PATH };
  return {
    root,
    read: (path) => readFileSync(join(root, path), "utf8"),
    install: (args = [], folder = ".") => runHolo(join(root, folder), ["install", ...args], env),
  };
}

const ran = ({ stdout }) => stdout.match(/(?<=^ran ).*/gm);

describe("in Phoenix", () => {
  const FROM_GIT = `{:hologram_islands, git: "${URL}", ref: "${COMMIT}", sparse: "server-adapters/phoenix"}`;
  const project = (deps) => `defmodule Shop.MixProject do\n  defp deps do\n${deps}\n  end\nend\n`;
  const phoenix = (mix, more = { "assets/package-lock.json": lock() }) =>
    application({ "mix.exs": mix, ...more });

  test.each([
    [
      "a plain list",
      '    [\n      {:phoenix, "~> 1.7"}\n    ]',
      `    [\n      ${FROM_GIT},\n      {:phoenix, "~> 1.7"}\n    ]`,
    ],
    [
      "a list whose comments name it",
      '    # see [docs]\n    [\n      # {:hologram_islands, path: "x"},\n      {:a, "1"}\n    ]',
      `    # see [docs]\n    [\n      ${FROM_GIT},\n      # {:hologram_islands, path: "x"},\n      {:a, "1"}\n    ]`,
    ],
    [
      "a list that has it from node_modules",
      '    [\n      {:hologram_islands,\n       path: "assets/node_modules/hologram-islands/server-adapters/phoenix"}\n    ]',
      `    [\n      ${FROM_GIT}\n    ]`,
    ],
  ])("%s gets the commit that npm installed, once", async (_what, before, after) => {
    const app = phoenix(project(before));
    for (const folder of [".", "assets"]) {
      expect(ran(await app.install([], folder))).toEqual(["mix deps.get", "mix holo.install"]);
      expect(app.read("mix.exs")).toBe(project(after));
    }
  });

  test("with no git URL, the package is copied without its tests", async () => {
    const app = phoenix(project("    [\n    ]"), {});
    await app.install();
    expect(app.read("mix.exs")).toContain('{:hologram_islands, path: "vendor/hologram_islands"}');
    expect(app.read("vendor/hologram_islands/mix.exs")).toContain("app: :hologram_islands");
    expect(existsSync(join(app.root, "vendor/hologram_islands/test"))).toBe(false);
  });

  test("an umbrella is set up in its web application, and not at its root", async () => {
    const umbrella = `def project, do: [apps_path: "apps"]\n${project("    []")}`;
    const app = phoenix(umbrella, { "apps/web/mix.exs": project("    [\n    ]") });
    expect(await app.install()).toMatchObject({ status: 1, stderr: expect.stringContaining("umbrella") });
    await app.install([], "apps/web");
    expect(app.read("apps/web/mix.exs")).toContain(":hologram_islands");
    expect(app.read("mix.exs")).toBe(umbrella);
  });

  test("where it finds no list, it prints the line and changes nothing", async () => {
    const app = phoenix(project("    Shared.deps()"));
    const result = await app.install();
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(FROM_GIT) });
    expect(app.read("mix.exs")).toBe(project("    Shared.deps()"));
  });
});

describe("in Rails", () => {
  const fromGit = (url = URL) =>
    `gem "hologram_islands", git: "${url}", ref: "${COMMIT}", glob: "server-adapters/rails/*.gemspec"`;
  const rails = (gemfile, packages = lock(), status?) =>
    application({ Gemfile: gemfile, "config/application.rb": "", "package-lock.json": packages }, status);

  test.each([
    ["with no last line break", 'gem "rails"', `gem "rails"\n\n${fromGit()}\n`],
    ["from Windows", 'gem "rails"\r\n', `gem "rails"\r\n\r\n${fromGit()}\r\n`],
    [
      "that has it from node_modules",
      "gem 'hologram_islands',\n  path: 'node_modules/x'\ngem 'pg'\n",
      `${fromGit()}\ngem 'pg'\n`,
    ],
  ])("a Gemfile %s gets the commit that npm installed, once", async (_what, before, after) => {
    const app = rails(before);
    for (const _time of [1, 2]) {
      expect(ran(await app.install())).toEqual([
        "bundle install",
        "ruby bin/rails generate hologram_islands:install",
      ]);
      expect(app.read("Gemfile")).toBe(after);
    }
  });

  test.each([
    ["GitHub needs no key", lock("ssh://git@github.com/a/b.git", "github:a/b"), "https://github.com/a/b.git"],
    [
      "ssh stays if it was asked for",
      lock("ssh://git@github.com/a/b.git", "git+ssh://git@github.com/a/b.git"),
      "ssh://git@github.com/a/b.git",
    ],
    ["a URL stays text", lock('file:///a"#{b}'), 'file:///a\\"\\#{b}'],
  ])("%s", async (_what, packages, url) => {
    const app = rails("", packages);
    await app.install();
    expect(app.read("Gemfile")).toContain(fromGit(url));
  });

  test("--vendor copies the gem", async () => {
    const app = rails("");
    await app.install(["--vendor"]);
    expect(app.read("Gemfile")).toContain('path: "vendor/hologram_islands"');
    expect(app.read("vendor/hologram_islands/hologram_islands.gemspec")).toContain("hologram_islands");
  });

  test("it stops at a step that fails, and names it", async () => {
    const result = await rails("", lock(), 1).install();
    expect([result.status, ran(result)]).toEqual([1, ["bundle install"]]);
    expect(result.stderr).toContain("`bundle install` failed");
  });
});

test("elsewhere it points to holo init", async () => {
  expect(await application({}).install()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("holo init"),
  });
});
