import { CliError } from "./cli-error.ts";
import type { Flag, Subcommand } from "./subcommand.ts";

const LOOPBACK = "127.0.0.1";
const port: Flag = { value: "N", help: "The port; 0 picks a free one", default: "3000" };
const publicFolder: Flag = { value: "DIR", help: "A folder of static files to serve at /" };

// Each loads its code when it runs, so that `holo serve` never loads the compiler.
export const SUBCOMMANDS: Subcommand[] = [
  {
    name: "build",
    summary: "Compile the islands for production",
    folder: "islands",
    flags: {
      out: { value: "DIR", help: "The output folder", default: "dist" },
      prefix: { value: "P", help: "What tags start with, in place of holo" },
      endpoint: { value: "URL", help: "Where commands go, if not to the folder of holo.js" },
    },
    async run(islands, { out, prefix, endpoint }) {
      const { runBuild } = await import("./build.ts");
      await runBuild({ islands, out: out as string, prefix, endpoint });
    },
  },
  {
    name: "dev",
    summary: "Build, serve, and reload the browser on every change",
    folder: "islands",
    flags: { port, public: publicFolder },
    async run(islands, flags) {
      const { runDev } = await import("./dev/dev.ts");
      await runDev(islands, { host: LOOPBACK, port: parsePort(flags.port), publicFolder: flags.public });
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
    },
    async run(dist, flags) {
      const { runServe } = await import("./serve.ts");
      const host = flags.host as string;
      await runServe(dist, { host, port: parsePort(flags.port), publicFolder: flags.public });
    },
  },
];

function parsePort(text = ""): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new CliError(`--port takes a number from 0 to 65535, not ${JSON.stringify(text)}.`);
}
