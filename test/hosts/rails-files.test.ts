import { createHash } from "node:crypto";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { spawnHolo } from "../support/holo-process.ts";
import { listen } from "../support/listen.ts";
import { componentSource, repository, writeFiles, writeProject } from "../support/project.ts";
import { buildNotes, Client, lacksRails, type Started, startLogins } from "../support/rails.ts";
import { expectText, islandsReady } from "../support/site.ts";

const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

describe.skipIf(lacksRails)("the build that Rails serves", () => {
  const project = writeProject({ "islands/notes.ts": componentSource("<output>first</output>") });
  const watched = join(project, "dist/client");
  const copied = join(project, "copied");
  const publicFolder = join(project, "public");
  const pulled = [];
  let client: string, cdn: string, development: Started, production: Started, hosted: Started;

  beforeAll(async () => {
    ({ client } = await buildNotes());
    cdn = await listen((request, response) => {
      pulled.push(`${request.method} ${request.url}`);
      get(hosted.origin + request.url, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
    });
    const extra = `config.asset_host = "${cdn}"; config.hologram.asset_host = true; config.paths["public"] = ${JSON.stringify(publicFolder)}`;
    [development, production, hosted] = await Promise.all([
      startLogins("none", { client: watched }, { env: { RAILS_ENV: "development" } }),
      startLogins(
        "none",
        { client: copied },
        { extra: `config.relative_url_root = "/shop"; config.asset_host = "${cdn}"` },
      ),
      startLogins("none", { client }, { extra }),
    ]);
  });

  test("with none, development says so until the watcher has built, and then follows its edits", async () => {
    const page = await newPage();
    await page.goto(development.origin);
    await expectText(page, "[role=alert]").toContain("Start the server with `bin/dev`");
    spawnHolo(project, ["build", "--watch"]);
    await page.getByText("first").waitFor({ timeout: 0 });
    writeFiles(project, { "islands/notes.ts": componentSource("<output>second</output>") });
    await page.getByText("second").waitFor({ timeout: 0 });
  }, 90_000);

  test("with none, production serves its pages and logs the remedy", async () => {
    // It builds for itself, so its asset host is not known to have the files.
    expect(await (await fetch(production.origin)).text()).toContain('src="/shop/hologram/holo.js"');
    const response = await fetch(`${production.origin}/hologram/holo.js`);
    expect([response.status, (await response.json()).error.message]).toEqual([
      404,
      expect.stringContaining("assets:precompile"),
    ]);
    await expect.poll(() => production.output).toContain(`The folder is ${copied}`);
  });

  test("only another build's unknown command is stale", async () => {
    const { build } = JSON.parse(readFileSync(join(client, "manifest.json"), "utf8"));
    const visitor = await new Client(hosted).visit();
    const codeFor = async (theirs) =>
      (await visitor.command("missing", {}, { "x-holo-build": theirs })).error.code;
    expect([await codeFor(build), await codeFor("other")]).toEqual(["unknown_command", "stale_build"]);
  });

  test("one from a newer release raises in development; otherwise skew is logged once", async () => {
    const statuses = async (release) => {
      for (const folder of [watched, copied])
        writeFiles(folder, { "manifest.json": JSON.stringify({ release }) });
      return Promise.all(
        [development, production, production].map(async ({ origin }) => (await fetch(origin)).status),
      );
    };
    expect(await statuses(version.replace(/\d+$/, "99"))).toEqual([200, 200, 200]);
    expect(await statuses(undefined)).toEqual([200, 200, 200]);
    expect(await statuses("10.0.0")).toEqual([500, 200, 200]);
    const skews = ({ output }) =>
      output.match(/built by .*holo install/g)?.map((line) => line.match(/\d+\.\d+\.\d+/g).join());
    await expect.poll(() => skews(production)).toEqual([`0.1.0,${version}`, `10.0.0,${version}`]);
    await expect.poll(() => skews(development)).toContain(`10.0.0,${version}`);
  });

  test("an asset host gives the files, by a URL for each build, and the application answers commands", async () => {
    const digest = createHash("sha256")
      .update(readFileSync(join(client, "holo.js")))
      .digest("hex")
      .slice(0, 16);
    const copy = join(publicFolder, "hologram-builds", digest);
    for (const loader of [`/hologram-builds/${digest}/holo.js`, `/hologram/holo.js?v=${digest}`]) {
      if (loader.includes("?")) rmSync(copy, { recursive: true });
      else cpSync(client, copy, { recursive: true });
      const page = await newPage();
      await page.goto(hosted.origin);
      await islandsReady(page, [{ tag: "holo-notes" }]);
      await page.click("button");
      await expectText(page, "output").toBe("nobody: milk");
      expect(await page.getAttribute("script[src]", "data-turbo-track")).toBe("reload");
      const [first, ...chunks] = pulled.splice(0);
      expect(first).toBe(`GET ${loader}`);
      expect(chunks.join("\n")).toMatch(/^(GET \S+\.js\n?)+$/);
    }
  });
});
