import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { countIslands } from "../build.ts";
import { describeError } from "../cli-error.ts";
import { existingFolder, isWithin } from "../folders.ts";
import { type SiteOptions, startSite } from "../site.ts";
import { coalesce } from "./coalesce.ts";
import { type DevBuild, devBuild, discard } from "./dev-build.ts";
import { devHandler } from "./dev-handler.ts";
import { Reloader } from "./reloader.ts";
import { SourceWatcher, watchPaths } from "./source-watcher.ts";
import { createWorkspace } from "./workspace.ts";

/** What a page is made of. Logs and data that commands write must not reload it. */
const PAGE_FILE = /\.(html?|css|m?js|svg|png|jpe?g|gif|webp|avif)$/i;

export async function runDev(folder: string, site: SiteOptions): Promise<void> {
  const islands = realpathSync(existingFolder(folder, "islands"));
  const project = isWithin(process.cwd(), islands) ? process.cwd() : dirname(islands);
  // One secret for all builds, so that sessions outlive a reload.
  const secret = process.env.HOLOGRAM_SECRET || randomUUID();
  const reloader = new Reloader();
  let latest: DevBuild | undefined;
  let attempts = 0;

  const { url } = await startSite(
    devHandler(() => latest, reloader),
    () => latest?.core,
    site,
  );
  const workspace = createWorkspace(project);

  const rebuild = coalesce(async () => {
    const startedAt = Date.now();
    try {
      const previous = latest;
      latest = await devBuild(islands, join(workspace, String(++attempts)), secret);
      sources.succeeded(latest.result.inputs, startedAt);
      reloader.reload();
      console.log(`Built ${countIslands(latest.result.islands.length)} in ${Date.now() - startedAt} ms`);
      if (previous) await discard(previous.out);
    } catch (error) {
      sources.failed(startedAt);
      console.error(describeError(error));
      console.error(latest ? "Still serving the last good build." : "Waiting for a change.");
    }
  });
  const sources: SourceWatcher = new SourceWatcher(project, islands, rebuild);

  if (site.publicFolder) {
    const reload = coalesce(() => reloader.reload());
    watchPaths([resolve(site.publicFolder)]).on("all", (_event, path) => {
      if (PAGE_FILE.test(path)) reload();
    });
  }
  await rebuild();
  console.log(`Watching ${folder}, serving at ${url}`);
}
