import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { docFiles } from "../support/doc-files.ts";
import { clientText, repository, writeFiles } from "../support/project.ts";
import { startServerProcess } from "../support/server-process.ts";
import { expectText, islandsReady } from "../support/site.ts";

const INSTALL_TIMEOUT = 300_000;
const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "holo-package-"));
const source = join(scratch, "source");

// Under a Git hook, these variables would point the scratch repository's commands at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
);

async function run(cwd, program, ...args) {
  const shell = process.platform === "win32" && program !== "git";
  return (await promisify(execFile)(program, args, { cwd, env, shell })).stdout;
}

// Packing builds. It happens in a copy of the working tree, since other tests are using the checkout's lib/.
beforeAll(async () => {
  const listed = await run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0")) {
    if (path && existsSync(join(repository, path))) cpSync(join(repository, path), join(source, path));
  }
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(source, "git", "init");
  await run(source, "git", "add", "--all");
  await run(
    source,
    "git",
    ...settings.flatMap((line) => ["-c", line]),
    "commit",
    "--no-verify",
    "-m",
    "Copy",
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function pack() {
  symlinkSync(join(repository, "node_modules"), join(source, "node_modules"), "junction");
  await run(source, "npm", "pack", "--pack-destination", scratch);
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

test.each([
  ["npm pack", pack],
  ["a git URL", () => `git+${pathToFileURL(source)}`],
])(
  "installed from %s, the counter builds, server-renders, hydrates, counts and saves",
  async (name, packageSpec) => {
    const site = join(scratch, `site from ${name}`);
    mkdirSync(site);
    await run(site, "npm", "init", "--yes");
    const packages = [await packageSpec(), `express@${manifest.devDependencies.express}`];
    await run(site, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);

    const installed = join(site, "node_modules", manifest.name);
    expect(readdirSync(installed)).not.toContain("test");
    const entries = Object.values<string>(manifest.exports);
    const declarations = entries.map((path) => path.replace(/\.js$/, ".d.ts"));
    expect([...entries, ...declarations].filter((path) => !existsSync(join(installed, path)))).toEqual([]);

    // The site stands for a Phoenix project. The hook comes from deps/, as the manual says, or from npm's folder.
    const [hookImport] = /^import .*/m.exec(docFiles("live-view.md")["assets/js/app.js"]);
    const mixPackage = "server-adapters/phoenix";
    cpSync(join(installed, mixPackage), join(site, "deps/hologram_islands", mixPackage), { recursive: true });
    for (const line of [
      hookImport,
      hookImport.replace("deps/hologram_islands", `node_modules/${manifest.name}`),
    ]) {
      writeFiles(site, { "assets/js/app.js": `${line} console.log(HologramIsland);` });
      const entryPoints = [join(site, "assets/js/app.js")];
      const hook = buildSync({ entryPoints, bundle: true, target: "es2017", write: false });
      expect(hook.outputFiles[0].text).toContain("holo:dispatch");
    }

    cpSync(join(repository, "test/fixtures/counter-site"), site, { recursive: true });
    expect(await run(site, "npm", "exec", "--no", "--", "holo", "build")).toContain("holo-counter");
    expect(clientText(join(site, "dist"))).not.toContain("saved-count.json");

    const { origin } = await startServerProcess("server.mjs", { cwd: site });
    const page = await newPage();
    // The loader is held back, so what is seen first is the server's HTML alone.
    let releaseLoader: () => void;
    const released = new Promise<void>((resolve) => {
      releaseLoader = resolve;
    });
    await page.route("**/holo.js", (route) => released.then(() => route.continue()));
    await page.goto(origin, { waitUntil: "commit" });
    await expectText(page, "button").toBe("0 (twice: 0)");
    const serverButton = await page.locator("button").elementHandle();

    releaseLoader();
    await islandsReady(page, [{ tag: "holo-counter" }]);
    await serverButton.click();
    await expectText(page, "small").toBe("Saved");
    expect(await serverButton.textContent()).toBe("5 (twice: 10)");
    const saved = JSON.parse(readFileSync(join(site, "saved-count.json"), "utf8"));
    expect(saved).toEqual({ user: "anonymous", count: 5 });
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  },
  INSTALL_TIMEOUT,
);
