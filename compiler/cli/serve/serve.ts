import { resolve } from "node:path";
import type { Core } from "../../../server-adapters/core/core.ts";
import type { ServerOptions } from "../../../server-adapters/core/hologram-server.ts";
import { errorReply, jsonReply, pathOf } from "../../../server-adapters/core/http/exchange.ts";
import { sendReply } from "../../../server-adapters/core/node/send-reply.ts";
import { type RedisCluster, redisCluster } from "../../../server-adapters/redis/index.ts";
import { CliError } from "../cli-error.ts";
import { isWithin } from "../folders.ts";
import { loadServer } from "../load-server.ts";
import { whenInputCloses } from "../parent.ts";
import { answerWith, type Handler, type SiteOptions, startSite } from "../site.ts";
import { HEALTH_PATH } from "./health.ts";
import { Reloading } from "./reloading.ts";

export interface ServeOptions {
  site: SiteOptions;
  server: Omit<ServerOptions, "secret">;
  /** How long requests may take to finish, once the process is told to stop. */
  graceSeconds: number;
  redis: { url?: string; prefix?: string };
  /** Follows the builds that are written to the folder. */
  watch: boolean;
  /** Stops when its standard input closes. */
  attached: boolean;
}

export async function runServe(
  dist: string,
  { site, server, graceSeconds, redis, watch, attached }: ServeOptions,
): Promise<void> {
  const secret = process.env.HOLOGRAM_SECRET;
  if (!secret) {
    throw new CliError("Set HOLOGRAM_SECRET, which encrypts sessions. `openssl rand -base64 32` makes one.");
  }
  if (site.publicFolder && isWithin(site.publicFolder, resolve(dist, "server"))) {
    throw new CliError(
      "The --public folder holds the build's server code, which would be published. Keep them apart.",
    );
  }
  const oldSecrets = process.env.HOLOGRAM_OLD_SECRETS?.split(",").map((old) => old.trim()) ?? [];
  const cluster = joinCluster(redis);
  const options = { ...server, cluster, secret: [secret, ...oldSecrets] };
  const builds = watch ? new Reloading(dist, options) : undefined;
  let core = builds ? undefined : await loadServer(dist, options);

  const handler: Handler = async (request, response) => {
    const newest = await builds?.newest();
    if (newest && "core" in newest) core = newest.core;
    if (newest && "problem" in newest) sendReply(response, errorReply(503, "no_build", newest.problem));
    else if (pathOf(request.url) === HEALTH_PATH) sendReply(response, jsonReply(200, '{"status":"ok"}'));
    else return answerWith(core as Core, request, response);
    return true;
  };
  await cluster?.started;
  const running = await startSite(handler, () => core, site);

  // It exits by itself, because the app's own timers and connections would keep the process alive.
  const stop = async (): Promise<void> => {
    setTimeout(() => {
      console.error(`Stopped with requests unfinished after ${graceSeconds} s. --grace allows longer.`);
      process.exit(1);
    }, graceSeconds * 1000);
    // A stream never ends by itself. Its tab reconnects, to another process if there is one.
    core?.realtime.close();
    await running.drain();
    await cluster?.close();
    process.exit(0);
  };
  // Once, so that a second Ctrl-C ends the process there and then.
  process.once("SIGINT", stop);
  process.on("SIGTERM", stop);
  if (attached || watch) whenInputCloses(stop);
  console.log(`Serving ${dist} at ${running.url}`);
}

function joinCluster({
  url = process.env.HOLOGRAM_REDIS_URL,
  prefix,
}: ServeOptions["redis"]): RedisCluster | undefined {
  try {
    return url ? redisCluster(url, { prefix }) : undefined;
  } catch (error) {
    throw new CliError((error as Error).message);
  }
}
