import {
  LOOPBACK,
  SERVER_FLAGS,
  SITE_FLAGS,
  serverOptions,
  siteOptions,
  wholeNumber,
} from "../server-flags.ts";
import type { Subcommand } from "../subcommand.ts";
import { checkHealth } from "./health.ts";

const ONE_DAY = 24 * 3600;

export const SERVE: Subcommand = {
  name: "serve",
  summary: "Serve a build, with the secret in HOLOGRAM_SECRET",
  folder: "dist",
  flags: {
    ...SITE_FLAGS,
    host: { value: "HOST", help: "The address to listen on", default: LOOPBACK },
    grace: { value: "SECONDS", help: "How long requests may take to finish on SIGTERM", default: "25" },
    redis: { value: "URL", help: "The Redis that the site's processes share, if not HOLOGRAM_REDIS_URL" },
    "redis-prefix": { value: "P", help: "What its keys and channel start with", default: "hologram:" },
    watch: { help: "Answer with the folder's newest build, for development" },
    attached: { help: "Stop when standard input closes, as --watch does" },
    check: { help: "Serve nothing; exit with 0 if the server at --host and --port is healthy" },
    ...SERVER_FLAGS,
  },
  async run(dist, flags) {
    if (flags.check) return checkHealth(siteOptions(flags));
    const { runServe } = await import("./serve.ts");
    await runServe(dist, {
      site: siteOptions(flags),
      server: serverOptions(flags),
      graceSeconds: wholeNumber(flags, "grace", ONE_DAY),
      redis: { url: flags.redis, prefix: flags["redis-prefix"] },
      watch: Boolean(flags.watch),
      attached: Boolean(flags.attached),
    });
  },
};
