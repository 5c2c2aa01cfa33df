import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../scripts/find-program.mjs";
import { newPage } from "../support/browser.ts";
import { docFiles } from "../support/doc-files.ts";
import { freePort } from "../support/free-port.mjs";
import { repository, writeFiles } from "../support/project.ts";
import { DOCKERFILE, filesOf, hasRails, linkPackage, scratchFolder } from "../support/rails-app.ts";
import { expectText } from "../support/site.ts";

const GEM = "server-adapters/rails";
const SLOW = { timeout: 180_000 };
const BUILD = { timeout: 60_000 };
const SKIPPED = `bundle git active-record action-mailer action-mailbox action-text active-job active-storage
  action-cable sprockets asset-pipeline javascript spring listen bootsnap jbuilder system-test`.split(/\s+/);
// The system's packages lack the meta gem `rails`, Active Model and the gems of the generated groups.
const GEMFILE = 'gem "railties"\ngem "puma"\ngem "zeitwerk"\n';
const LOGIN = {
  "app/controllers/application_controller.rb": `class ApplicationController < ActionController::Base
  User = Struct.new(:id, :to_param)

  def home
    session[:user_id] = params[:user]
    render inline: '<%= hologram_island "holo-hello" %>', layout: "application"
  end

  private

  def current_user
    User.new(session[:user_id], session[:user_id]) if session[:user_id]
  end
end`,
  "config/routes.rb": 'Rails.application.routes.draw { root "application#home" }',
};

const scratch = scratchFolder();
const [source, root] = ["source", "shop"].map((name) => join(scratch, name));
const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT_|HOLOGRAM_|RAILS_)/.test(name));
const ENV = { ...Object.fromEntries(inherited), GEM_HOME: join(scratch, "gems"), PARALLEL_WORKERS: "1" };
const PRODUCTION = { RAILS_ENV: "production", SECRET_KEY_BASE: "a".repeat(64) };

const read = (path) => readFileSync(join(root, path), "utf8");
const run = async (program, args, env = {}, cwd = root) =>
  (await promisify(execFile)(program, args, { cwd, env: { ...ENV, ...env } })).stdout;
const rails = (line, env?) => run("ruby", ["bin/rails", ...line.split(" ")], env);
const holoInstall = (...args) =>
  run(process.execPath, [join(repository, "lib/compiler/cli/main.js"), "install", ...args]);
const answers = (url) =>
  fetch(url).then(
    ({ status }) => status,
    () => "nothing",
  );

async function serve(command, env = {}) {
  const port = await freePort();
  const child = spawn(findProgram("ruby"), [...command, "-b", "127.0.0.1", "-p", `${port}`], {
    cwd: root,
    env: { ...ENV, PIDFILE: join(scratch, `${port}.pid`), ...env },
    stdio: "ignore",
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  const origin = `http://127.0.0.1:${port}`;
  await expect.poll(() => answers(`${origin}/hologram/manifest.json`), BUILD).toBe(200);
  return { origin, child };
}

async function expectAdaSaves(origin) {
  const page = await newPage();
  await page.goto(`${origin}/?user=ada`);
  await expectText(page, "holo-hello p").toBe("Signed in as ada");
  await page.click("holo-hello button");
  await expectText(page, "output").toBe("Saved");
  await page.reload();
  await expectText(page, "button").toBe("Count: 1");
  return page;
}

describe.skipIf(!hasRails)("a new Rails application", () => {
  let installed: Record<string, string>;

  beforeAll(async () => {
    for (const path of [GEM, "hologram_islands.gemspec"])
      cpSync(join(repository, path), join(source, path), { recursive: true });
    const git = (...args) =>
      run("git", ["-c", "user.name=T", "-c", "user.email=t@example.invalid", ...args], {}, source);
    await git("init");
    await git("add", "--all");
    await git("commit", "--no-gpg-sign", "--no-verify", "-m", "Copy");
    const url = `git+${pathToFileURL(source)}`;
    const resolved = `${url}#${(await git("rev-parse", "HEAD")).trim()}`;

    await run("rails", ["new", root, ...SKIPPED.map((part) => `--skip-${part}`)], {}, scratch);
    // Rails 6.1 would run it in assets:precompile.
    rmSync(join(root, "bin/yarn"), { force: true });
    // As `npm install` leaves it.
    linkPackage(root);
    writeFiles(root, {
      ...LOGIN,
      Gemfile: GEMFILE,
      "config/application.rb": read("config/application.rb").replace('require "active_model/railtie"', ""),
      Dockerfile: DOCKERFILE,
      "package.json": JSON.stringify({ dependencies: { "hologram-islands": url } }),
      "package-lock.json": JSON.stringify({ packages: { "node_modules/hologram-islands": { resolved } } }),
    });
    await holoInstall();
    installed = filesOf(root);
  }, SLOW.timeout);

  test("has the gem from git, and a second install changes nothing", SLOW, async () => {
    expect(installed["Gemfile.lock"]).toMatch(/^GIT\n/);
    expect(await rails("generate hologram_islands:install")).not.toMatch(/create|insert/);
    expect(filesOf(root)).toEqual(installed);
  });

  test("under bin/dev a user saves, and islands are edited and added with no restart", SLOW, async () => {
    const { origin } = await serve(["bin/dev"]);
    await expect
      .poll(() => fetch(`${origin}/rails/islands`).then((reply) => reply.text()), BUILD)
      .toContain("<holo-hello");
    const page = await expectAdaSaves(origin);
    writeFiles(root, {
      "islands/hello.ts": read("islands/hello.ts").replace("</output>", "</output><i>new</i>"),
    });
    await page.waitForSelector("holo-hello i");

    await page.goto(`${origin}/rails/islands`);
    await rails("generate hologram_islands:island likes like unlike");
    await page.getByRole("link", { name: "holo-likes" }).click(BUILD);
    await page.getByText("Unlike").click();
    await expectText(page, "output").toBe("unlike ran");
  });

  test("its generated tests pass, and one that asks for holo.js gets a build of its own", SLOW, async () => {
    writeFiles(root, {
      "test/integration/build_test.rb": `require "test_helper"
        class BuildTest < ActionDispatch::IntegrationTest
          test("holo.js") { get "/hologram/holo.js"; assert_includes response.body, "holo-hello" }
        end`,
    });
    expect(await rails("test")).toMatch(/\b[35] runs, \d+ assertions, 0 failures, 0 errors/);
    expect(readdirSync(join(root, "tmp/hologram/test/client"))).toContain("holo.js");
  });

  test("precompiled, it runs with a vendored gem, no Node and no node_modules", SLOW, async () => {
    await holoInstall("--vendor");
    expect(read("Dockerfile")).toContain(
      "COPY vendor/hologram_islands vendor/hologram_islands\nRUN bundle install",
    );
    rmSync(join(root, "dist"), { recursive: true, force: true });
    await rails("assets:precompile", PRODUCTION);
    rmSync(join(root, "node_modules/hologram-islands"));
    onTestFinished(() => linkPackage(root));

    const { origin } = await serve(["bin/rails", "server"], { ...PRODUCTION, PATH: "" });
    await expectAdaSaves(origin);
    expect(await answers(`${origin}/rails/islands`)).toBe(404);
  });

  test("Puma runs a sidecar that shares its secret, and takes it along even when killed", SLOW, async () => {
    writeFiles(root, docFiles("rails-setup.md"));
    await rails("generate hologram_islands:sidecar");
    const env = { ...PRODUCTION, HOLOGRAM_SIDECAR_PORT: `${await freePort()}` };
    await rails("assets:precompile", env);
    const { origin, child } = await serve(["bin/rails", "server"], env);
    const health = () => answers(`http://127.0.0.1:${env.HOLOGRAM_SIDECAR_PORT}/hologram/health`);
    await expect.poll(health, BUILD).toBe(200);
    expect(await rails("hologram:sidecar:check", env)).toContain("is healthy");

    const page = await expectAdaSaves(origin);
    await page.evaluate(() => document.body.replaceChildren(document.createElement("holo-whoami")));
    await page.click("button");
    await expectText(page, "output").toMatch(/^Node knows you as .*ada/);

    child.kill("SIGKILL");
    await expect.poll(health, BUILD).toBe("nothing");
    await expect(rails("hologram:sidecar:check", env)).rejects.toThrow("No sidecar answers");
  });

  test(
    "an asset host's files go to public/, and assets:clobber removes only what was built",
    SLOW,
    async () => {
      writeFiles(root, {
        "dist/notes.txt": "mine",
        "config/initializers/cdn.rb": 'Rails.configuration.asset_host = "http://127.0.0.1:1"',
      });
      await rails("assets:precompile", PRODUCTION);
      const [folder] = readdirSync(join(root, "public/hologram-builds"));
      expect(read(`public/hologram-builds/${folder}/holo.js`)).toBe(read("dist/client/holo.js"));
      await rails("assets:clobber", PRODUCTION);
      expect(readdirSync(join(root, "dist"))).toEqual(["notes.txt"]);
      expect(existsSync(join(root, "public/hologram-builds"))).toBe(false);
    },
  );

  test("an application that builds for itself precompiles with no Node", SLOW, async () => {
    symlinkSync(findProgram("ruby"), join(scratch, "ruby"));
    const noNode = { ...PRODUCTION, PATH: scratch };
    await expect(rails("assets:precompile", noNode)).rejects.toThrow("needs Node 20.19 or later");
    rmSync(join(root, "config/initializers/hologram.rb"));
    await rails("assets:precompile", noNode);
  });

  test("gem build packs every file, and a git line needs no glob", SLOW, async () => {
    const folder = join(source, GEM);
    const packed = join(scratch, "packed.gem");
    await run("gem", ["build", "hologram_islands.gemspec", "--output", packed], {}, folder);
    const files = await run("ruby", [
      "-rrubygems/package",
      "-e",
      "puts Gem::Package.new(ARGV[0]).contents",
      packed,
    ]);
    const wanted = Object.keys(filesOf(folder)).filter((path) => /^(app|lib)\/|^LICENSE/.test(path));
    expect(files.split("\n")).toEqual(expect.arrayContaining(wanted));

    const plain = join(scratch, "plain");
    writeFiles(plain, { Gemfile: `gem "hologram_islands", git: ${JSON.stringify(source)}` });
    await run("bundle", ["install"], {}, plain);
    const script = 'require "hologram_islands"; puts HologramIslands::Engine.root';
    expect(await run("ruby", ["-rbundler/setup", "-e", script], {}, plain)).toMatch(
      /gems\/source-\w+\/server-adapters\/rails\n/,
    );
  });
});
