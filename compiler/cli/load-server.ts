import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { ClientFiles, Core } from "../../server-adapters/core/core.ts";
import { assembleServer, coreOf, type ServerOptions } from "../../server-adapters/core/hologram-server.ts";
import { clientFiles } from "../../server-adapters/core/node/client-files.ts";
import { CliError } from "./cli-error.ts";

/** Loads the server half of a build. `files` takes the place of its client folder. */
export async function loadServer(out: string, options: ServerOptions, files?: ClientFiles): Promise<Core> {
  const file = resolve(out, "server/app.mjs");
  if (!existsSync(file))
    throw new CliError(`There is no build at ${resolve(out)}. Run \`holo build\` first.`);
  const { default: app } = await import(pathToFileURL(file).href);
  try {
    return coreOf(assembleServer(app, options, (folder) => files ?? clientFiles(folder)));
  } catch (error) {
    throw new CliError((error as Error).message);
  }
}
