import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "hologram-islands/compiler";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";
import { afterEach, beforeEach, describe, vi } from "vitest";
import { listen } from "../../support/listen.ts";
import { writeProject } from "../../support/project.ts";
import { createHost } from "./host.mjs";
import { RELEASES, versions } from "./versions.mjs";

const releasedText = (version, file) => readFileSync(join(RELEASES, version, file), "utf8");

/** Declares tests for each release. They run at the time of its recording, when nothing in it had expired. */
export function describeReleases(declare) {
  describe.each(versions)("what %s wrote", (version) => {
    const read = (name, origin = "http://localhost") =>
      JSON.parse(releasedText(version, `${name}.json`).replaceAll("{origin}", origin));
    beforeEach(() => {
      vi.useFakeTimers({
        toFake: ["Date"],
        now: new Date(read("release").recordedAt),
        shouldAdvanceTime: true,
      });
    });
    afterEach(() => vi.useRealTimers());
    declare(read, version);
  });
}

const loadApp = async (root) => (await import(pathToFileURL(join(root, "dist/server/app.mjs")).href)).default;

/** The recorded islands, built by today's compiler. */
export async function buildToday() {
  const root = writeProject({}, "release");
  await build({ islands: join(RELEASES, "islands"), out: join(root, "dist") });
  return loadApp(root);
}

export const releasedBuild = (version) =>
  loadApp(writeProject({ "dist/server/app.mjs": releasedText(version, "server/app.mjs") }, "release"));

/** Today's server, on an origin of its own. */
export async function startHost(app, options?) {
  const host = createHost({ createServer, hologram }, app, options);
  return Object.assign(host, { origin: await listen(host.listener) });
}

/** Gives a tab the cookies of these `Set-Cookie` lines. */
export const giveCookies = (page, url, lines) =>
  page.context().addCookies(
    lines.map((line) => {
      const [, name, value] = /^(.*?)=([^;]*)/.exec(line);
      return { name, value, url };
    }),
  );
