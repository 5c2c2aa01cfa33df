import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ServerOptions } from "../../../server-adapters/core/hologram-server.ts";
import { IncrementalBuilder } from "../../bundle/incremental/builder.ts";
import { coalesce } from "../../coalesce.ts";
import { describeError } from "../cli-error.ts";
import { count } from "../count.ts";
import { existingFolder, isWithin } from "../folders.ts";
import { type SiteOptions, startSite } from "../site.ts";
import { checkOptions } from "./check-options.ts";
import { type DevBuild, devBuild, discard } from "./dev-build.ts";
import { devHandler, noBuildPage } from "./dev-handler.ts";
import { createProxy, proxyTarget } from "./proxy.ts";
import { Reloader } from "./reloader.ts";
import { SourceWatcher, watchPaths } from "./source-watcher.ts";
import { createWorkspace } from "./workspace.ts";

/** What a page is made of. Logs and data that commands write must not reload it. */
const PAGE_FILE = /\.(html?|css|m?js|svg|png|jpe?g|gif|webp|avif)$/i;

export interface DevOptions {
  site: SiteOptions;
  server: Omit<ServerOptions, "secret">;
  prefix?: string;
  /** The origin of a site to stand in front of. */
  proxy?: string;
}

export async function runDev(folder: string, { site, server, prefix, proxy }: DevOptions): Promise<void> {
  const front = proxy ? createProxy(proxyTarget(proxy, site.port)) : undefined;
  const islands = realpathSync(existingFolder(folder, "islands"));
  const project = isWithin(process.cwd(), islands) ? process.cwd() : dirname(islands);
  // One secret for all builds, so that sessions outlive a reload.
  const secret = process.env.HOLOGRAM_SECRET || randomUUID();
  checkOptions({ ...server, secret }, prefix);
  const reloader = new Reloader(server.allowedOrigins);
  let latest: DevBuild | undefined;
  const builder = new IncrementalBuilder(islands, prefix);
  let attempts = 0;

  const { url } = await startSite(
    devHandler(() => latest, reloader),
    () => latest?.core,
    { ...site, fallback: front?.forward ?? noBuildPage(() => latest), upgrade: front?.upgrade },
  );
  const workspace = createWorkspace(project);

  const rebuild = coalesce(async () => {
    const startedAt = Date.now();
    try {
      const previous = latest;
      latest = await devBuild(builder, join(workspace, String(++attempts)), {
        ...server,
        secret,
      });
      sources.succeeded(latest.inputs, startedAt);
      reloader.succeeded();
      console.log(`Built ${count(latest.islandCount, "island")} in ${Date.now() - startedAt} ms`);
      if (previous) await discard(previous.out);
    } catch (error) {
      sources.failed(startedAt);
      const description = describeError(error);
      reloader.failed(description);
      console.error(description);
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
  console.log(`Watching ${folder}, serving ${proxy ? "the proxied site " : ""}at ${url}`);
}
