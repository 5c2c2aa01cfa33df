// The entry of `server/serve.mjs`: `holo serve` for the build that holds it.
import { fileURLToPath } from "node:url";
import { exitOnError } from "../cli-error.ts";
import { runSubcommand } from "../subcommand.ts";
import { SERVE } from "./subcommand.ts";

const folder = fileURLToPath(new URL("..", import.meta.url));

process.setSourceMapsEnabled(true);
await runSubcommand({ ...SERVE, folder }, process.argv.slice(2)).catch(exitOnError);
