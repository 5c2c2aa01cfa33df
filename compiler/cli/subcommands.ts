import { SERVER_FLAGS, serverOptions, wholeNumber } from "./server-flags.ts";
import type { Flag, Subcommand } from "./subcommand.ts";

const LOOPBACK = "127.0.0.1";
const HIGHEST_PORT = 65535;
const ONE_DAY = 24 * 3600;
const port: Flag = { value: "N", help: "The port; 0 picks a free one", default: "3000" };
const tagPrefix: Flag = { value: "P", help: "What tags start with, in place of holo" };
const publicFolder: Flag = { value: "DIR", help: "A folder of static files to serve at /" };

// Each loads its code when it runs, so that `holo serve` never loads the compiler.
export const SUBCOMMANDS: Subcommand[] = [
  {
    name: "init",
    summary: "Write a first island and a page that shows it, and overwrite nothing",
    folder: ".",
    flags: {},
    async run(folder) {
      const { runInit } = await import("./init/init.ts");
      runInit(folder);
    },
  },
  {
    name: "build",
    summary: "Compile the islands for production",
    folder: "islands",
    flags: {
      out: { value: "DIR", help: "The output folder", default: "dist" },
      prefix: tagPrefix,
      endpoint: { value: "URL", help: "Where commands go, if not to the folder of holo.js" },
      single: { help: "Make holo.js one self-contained file" },
      explain: { help: "List what of your source goes to the browser, and why" },
    },
    async run(islands, { out, prefix, endpoint, single, explain }) {
      const { runBuild } = await import("./build.ts");
      await runBuild({
        islands,
        out: out as string,
        prefix,
        endpoint,
        single: Boolean(single),
        explain: Boolean(explain),
      });
    },
  },
  {
    name: "check",
    summary: "Type-check the components and their templates",
    folder: "islands",
    flags: { prefix: tagPrefix },
    async run(islands, { prefix }) {
      const { runCheck } = await import("./check.ts");
      await runCheck(islands, prefix);
    },
  },
  {
    name: "dev",
    summary: "Build, serve, and reload the browser on every change",
    folder: "islands",
    flags: {
      port,
      public: publicFolder,
      proxy: { value: "URL", help: "A running site that gets every other request, and WebSockets" },
      prefix: tagPrefix,
      ...SERVER_FLAGS,
    },
    async run(islands, flags) {
      const { runDev } = await import("./dev/dev.ts");
      await runDev(islands, {
        site: { host: LOOPBACK, port: wholeNumber(flags, "port", HIGHEST_PORT), publicFolder: flags.public },
        server: serverOptions(flags),
        prefix: flags.prefix,
        proxy: flags.proxy,
      });
    },
  },
  {
    name: "serve",
    summary: "Serve a build, with the secret in HOLOGRAM_SECRET",
    folder: "dist",
    flags: {
      port,
      public: publicFolder,
      host: { value: "HOST", help: "The address to listen on", default: LOOPBACK },
      grace: { value: "SECONDS", help: "How long requests may take to finish on SIGTERM", default: "25" },
      redis: { value: "URL", help: "The Redis that the site's processes share, if not HOLOGRAM_REDIS_URL" },
      "redis-prefix": { value: "P", help: "What its keys and channel start with", default: "hologram:" },
      ...SERVER_FLAGS,
    },
    async run(dist, flags) {
      const { runServe } = await import("./serve.ts");
      const host = flags.host as string;
      await runServe(dist, {
        site: { host, port: wholeNumber(flags, "port", HIGHEST_PORT), publicFolder: flags.public },
        server: serverOptions(flags),
        graceSeconds: wholeNumber(flags, "grace", ONE_DAY),
        redis: { url: flags.redis, prefix: flags["redis-prefix"] },
      });
    },
  },
];
