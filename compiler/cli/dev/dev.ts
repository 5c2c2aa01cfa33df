import { randomUUID } from "node:crypto";
import { join, resolve } from "node:path";
import type { ServerOptions } from "../../../server-adapters/core/hologram-server.ts";
import { IncrementalBuilder } from "../../bundle/incremental/builder.ts";
import { coalesce } from "../../coalesce.ts";
import { type SiteOptions, startSite } from "../site.ts";
import { checkOptions } from "./check-options.ts";
import { type DevBuild, devBuild, discard } from "./dev-build.ts";
import { devHandler, noBuildPage } from "./dev-handler.ts";
import { createProxy, proxyTarget } from "./proxy.ts";
import { findSources, keepBuilding } from "./rebuilds.ts";
import { Reloader } from "./reloader.ts";
import { watchPaths } from "./source-watcher.ts";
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
  const sources = findSources(folder);
  // One secret for all builds, so that sessions outlive a reload.
  const secret = process.env.HOLOGRAM_SECRET || randomUUID();
  checkOptions({ ...server, secret }, prefix);
  const reloader = new Reloader(server.allowedOrigins);
  let latest: DevBuild | undefined;
  const builder = new IncrementalBuilder(sources.islands, prefix);
  let attempts = 0;

  const { url } = await startSite(
    devHandler(() => latest, reloader),
    () => latest?.core,
    { ...site, fallback: front?.forward ?? noBuildPage(() => latest), upgrade: front?.upgrade },
  );
  const workspace = createWorkspace(sources.project);

  if (site.publicFolder) {
    const reload = coalesce(() => reloader.reload());
    watchPaths([resolve(site.publicFolder)]).on("all", (_event, path) => {
      if (PAGE_FILE.test(path)) reload();
    });
  }
  await keepBuilding(sources, {
    async build() {
      const previous = latest;
      latest = await devBuild(builder, join(workspace, String(++attempts)), { ...server, secret });
      reloader.succeeded();
      if (previous) await discard(previous.out);
      return latest;
    },
    failed: (description) => reloader.failed(description),
  });
  console.log(`Watching ${folder}, serving ${proxy ? "the proxied site " : ""}at ${url}`);
}
